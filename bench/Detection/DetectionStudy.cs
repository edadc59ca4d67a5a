using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Diagnostics;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Inspections;
using Reefer.Models;
using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Numerics;
using Reefer.Telemetry.Samples;

namespace Reefer.Bench.Detection;

/// <summary>What the diagnosis makes of randomly drawn units on the trade routes, beside a fixed alarm on the same samples.</summary>
internal static class DetectionStudy
{
    private const int UnitsPerFault = 20;
    private const int HealthyUnits = 100;
    private const int FaultyDays = 6, HealthyDays = 20;
    private const long FirstSeed = 70_000;

    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private static readonly (Fault Fault, double Size)[] Faults =
    [
        (Fault.CondenserFouling, 0.35), (Fault.RefrigerantLeak, 0.4), (Fault.SensorSupply, 1.5), (Fault.SensorReturn, 1.5),
        (Fault.SensorSuction, 1.5), (Fault.SensorAmbient, 3), (Fault.SensorPressure, 0.2), (Fault.EvaporatorAirflow, 0.35),
        (Fault.CompressorWear, 0.2), (Fault.ExpansionValve, 0.4), (Fault.NonCondensables, 1.2), (Fault.CondenserFan, 0.5),
        (Fault.Overcharge, 0.4), (Fault.EconomizerValve, 0.8), (Fault.Heater, 0.8), (Fault.Insulation, 0.6), (Fault.DoorOpen, 0.2),
    ];

    public static void Run()
    {
        Console.WriteLine(
            $"| Fault | Size | Named, of {UnitsPerFault} | Misnamed | `unknown` | Missed | Median hours from onset | Fixed alarm |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- |");
        foreach (var (index, (fault, size)) in Faults.Index())
        {
            var outcomes = Enumerable.Range(0, UnitsPerFault).AsParallel().Select(unit =>
            {
                var sign = InjectedFault.Sizes(fault).Least < 0 && unit % 2 == 1 ? -1 : 1;
                var injected = new InjectedFault(fault, sign * size, 3 * Units.SecondsPerDay, Units.SecondsPerDay);
                return Sail(FirstSeed + (100 * index) + unit, FaultyDays, injected);
            }).ToList();
            var delays = outcomes.Where(outcome => outcome.First?.Fault == fault)
                .Select(outcome => (outcome.First!.Raised - Start.AddDays(3)).TotalHours).Order().ToList();
            var unknown = outcomes.Count(outcome => outcome.First?.Fault == Fault.Unknown);
            var missed = outcomes.Count(outcome => outcome.First is null);
            var misnamed = UnitsPerFault - delays.Count - unknown - missed;
            Console.WriteLine($"| `{FaultNames.Of(fault)}` | {size} | {delays.Count} | {misnamed} | {unknown} | {missed} "
                + $"| {(delays.Count > 0 ? delays[delays.Count / 2] : null):F0} | {outcomes.Count(outcome => outcome.Alarmed)} |");
        }

        var healthy = Enumerable.Range(0, HealthyUnits).AsParallel().Select(unit => Sail(FirstSeed - 1 - unit, HealthyDays, null)).ToList();
        var found = healthy.Count(outcome => outcome.First is not null);
        var alarmed = healthy.Count(outcome => outcome.Alarmed);
        var passed = healthy.Count(outcome => outcome.Verdict == Verdict.Passed);
        Console.WriteLine($"\nOf {HealthyUnits} healthy units over {HealthyDays} days, {found} had a finding, "
            + $"{alarmed} set off the fixed alarm, and {passed} passed.");
    }

    private static Outcome Sail(long seed, int days, InjectedFault? fault)
    {
        var random = new SeededRandom(seed);
        var weather = new RouteWeather(TradeRoute.All[random.Below(TradeRoute.All.Count)], seed, random.Next());
        var cargo = CargoType.Presets[random.Below(CargoType.Presets.Count)];
        var scenario = new Scenario(Start, cargo.SetpointC, weather).AtSea().Carrying(cargo) with
        {
            Individual = true,
            Seed = seed,
            CargoKg = cargo.Kg * random.Between(0.5, 1.1),
            Faults = fault is null ? [] : [fault],
        };
        var diagnosis = new Diagnosis(UnitProfile.StarCool);
        var (offMinutes, alarmed) = (0, false);
        var controller = random.Below(3) == 0 ? ControllerKind.Pi : ControllerKind.Mpc;
        foreach (var sample in new Voyage(scenario, controller).Sail(TimeSpan.FromDays(days)))
        {
            diagnosis.Observe(sample);

            // The fixed alarm: 1.5 K off for two hours with the fans on, or 20 bar.
            var offK = sample[Setpoint.IsChilled(scenario.SetpointC) ? Channel.SupplyC : Channel.ReturnC] - scenario.SetpointC;
            offMinutes = offK is > 1.5 or < -1.5 && sample[Channel.EvaporatorFan] > 0 ? offMinutes + 1 : 0;
            alarmed |= offMinutes >= 120 || sample[Channel.DischargeBar] >= 20;
        }

        return new Outcome(diagnosis.Findings is [var first, ..] ? first : null, diagnosis.Inspect().Verdict, alarmed);
    }

    private sealed record Outcome(Finding? First, Verdict Verdict, bool Alarmed);
}
