using Reefer.Control;
using Reefer.Control.Defrost;
using Reefer.Control.Sensors;
using Reefer.Control.Tests.Sensors;
using Reefer.Control.Voyages;
using Reefer.Models;
using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Numerics;
using Reefer.Telemetry.Samples;

namespace Reefer.Bench.Guards;

/// <summary>
/// Each watched sensor fails in each way, in closed loop, on individual units at sea. Then units with sound sensors sail through doors,
/// power cuts, pull-downs and faults of the machine, and should blame none.
/// </summary>
internal static class SensorsStudy
{
    private const double FailsAfterH = 6, Hours = 30;
    private const int HealthyUnits = 108, UnitsPerFault = 4, SoundDays = 4;
    private const long FirstSeed = 2000;

    // It blames nothing, and the table has the supply air itself.
    private const string SupplyLimit = "supply-limit";

    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private static readonly (string Cargo, double AmbientC, ControllerKind Kind)[] Trips =
    [
        ("bacon", 15, ControllerKind.Mpc), ("frozen-fish", 25, ControllerKind.Pi),
        ("bananas", 28, ControllerKind.Mpc), ("chilled-meat", 20, ControllerKind.MpcFansOn),
    ];

    // In units of the sensor's jump.
    private static readonly (FailureMode Mode, double Size)[] Gross =
    [
        (FailureMode.Silent, 0), (FailureMode.Broken, 0), (FailureMode.Frozen, 0), (FailureMode.Jump, 1), (FailureMode.Jump, -1),
        (FailureMode.Spikes, 4),
    ];

    private static readonly (FailureMode Mode, double Size)[] Subtle =
        [(FailureMode.Jump, 1.0 / 3), (FailureMode.Jump, -1.0 / 3), (FailureMode.Drift, 1), (FailureMode.Drift, -1)];

    private static readonly (Fault Fault, double Size)[] MachineFaults =
    [
        (Fault.CondenserFouling, 0.5), (Fault.RefrigerantLeak, 0.5), (Fault.EvaporatorAirflow, 0.5), (Fault.CompressorWear, 0.3),
        (Fault.ExpansionValve, 0.6), (Fault.NonCondensables, 3), (Fault.CondenserFan, 0.7), (Fault.Overcharge, 0.4),
        (Fault.EconomizerValve, 0.8), (Fault.Heater, 0.8), (Fault.Insulation, 1), (Fault.DoorOpen, 0.2),
    ];

    public static void Run()
    {
        Table.Head(
            "Sensor", "Jump", $"Gross failures named, of {Trips.Length * Gross.Length}", "Minutes: median, most",
            $"Subtle, of {Trips.Length * Subtle.Length}", "Another blamed", "Frozen cargo off, K", "Chilled cargo off, K",
            "Supply air over its limit, K");
        Table.Row(["None", "", "", "", "", "", .. Harm([.. Enumerable.Range(0, Trips.Length).Select(trip => Sail(trip, null, null))])]);
        foreach (var spec in new SensorSet().All.Select(sensor => sensor.Spec))
        {
            var (gross, subtle) = (Fail(spec, Gross), Fail(spec, Subtle));
            var minutes = gross.Select(run => run.NamedMinutes).OfType<int>().Order().ToList();
            Table.Row(
            [
                spec.Name, $"{Jump(spec)} {spec.Unit}", $"{minutes.Count}",
                $"{minutes.ElementAtOrDefault(minutes.Count / 2)}, {minutes.LastOrDefault()}",
                $"{subtle.Count(run => run.NamedMinutes is not null)}", $"{gross.Concat(subtle).Count(run => run.BlamesAnother)}",
                .. Harm([.. gross, .. subtle]),
            ]);
        }

        Console.WriteLine();
        var faulty = UnitsPerFault * MachineFaults.Length;
        var alarmed = Enumerable.Range(0, HealthyUnits).Count(unit => RaisesNotice(unit, null));
        var misled = Enumerable.Range(0, faulty).Count(unit => RaisesNotice(HealthyUnits + unit, MachineFaults[unit / UnitsPerFault]));
        Console.WriteLine($"Healthy units with a notice in {SoundDays} days: {alarmed} of {HealthyUnits}");
        Console.WriteLine($"Units with a fault of the machine that blamed a sensor: {misled} of {faulty}");
    }

    private static double Jump(SensorSpec spec) => spec.Channel switch
    {
        Channel.ReturnC or Channel.SupplyC => 3,
        Channel.SuctionC or Channel.EvaporatorC => 5,
        Channel.SuctionBar => 0.5,
        Channel.DischargeBar => 4,
        _ => 10,
    };

    private static string[] Harm(List<Outcome> runs) =>
    [
        $"{runs.Where(run => !run.IsChilled).Max(run => run.CargoOffK):F2}",
        $"{runs.Where(run => run.IsChilled).Max(run => run.CargoOffK):F2}",
        $"{runs.Min(run => run.OverLimitK):F2}",
    ];

    private static List<Outcome> Fail(SensorSpec spec, (FailureMode Mode, double Size)[] failures) =>
    [
        .. from failure in failures
           from trip in Enumerable.Range(0, Trips.Length)
           let broken = new SensorFailure(spec.Channel, failure.Mode, failure.Size * Jump(spec), Start.AddHours(FailsAfterH))
           select Sail(trip, broken, spec.Kind),
    ];

    private static Outcome Sail(int trip, SensorFailure? failure, string? kind)
    {
        var (cargo, weather) = (CargoType.Named(Trips[trip].Cargo)!, new DailySine(Trips[trip].AmbientC, 5));
        var scenario = new Scenario(Start, cargo.SetpointC, weather) { Individual = true, Seed = FirstSeed + trip };
        var voyage = new Voyage(scenario.AtSea().Carrying(cargo), Trips[trip].Kind) { Wiring = failure is null ? null : failure.Apply };
        var (goal, truth) = (voyage.Controller.Goal, voyage.Truth);
        var (outcome, minutes) = (new Outcome(goal.IsChilled), 0);
        _ = voyage.Sail(TimeSpan.FromHours(FailsAfterH)).Count();
        while (++minutes <= (Hours - FailsAfterH) * 60)
        {
            // The supply air moves within seconds, so it is looked at in every period.
            for (var period = 0; period < TimeSpan.FromMinutes(1) / UnitController.Period; period++)
            {
                _ = voyage.Sail(UnitController.Period).Count();
                var isBlown = goal.IsChilled && truth.Actuators.EvaporatorFan > 0;
                outcome.OverLimitK = isBlown ? Math.Min(outcome.OverLimitK, truth.SupplyC - goal.LowestSupplyC) : outcome.OverLimitK;
            }

            outcome.CargoOffK = Math.Max(outcome.CargoOffK, Math.Abs(truth.CargoC - goal.SetpointC));
            outcome.NamedMinutes ??= voyage.Controller.Notices.Any(notice => notice.Kind == kind) ? minutes : null;
            outcome.BlamesAnother |= voyage.Controller.Notices.Any(notice => notice.Kind != kind && notice.Kind != SupplyLimit);
        }

        return outcome;
    }

    private static bool RaisesNotice(int unit, (Fault Fault, double Size)? fault)
    {
        const double voyageS = SoundDays * Units.SecondsPerDay;
        var (random, cargo) = (new SeededRandom(SeededRandom.Derive(FirstSeed, unit)), CargoType.Presets[unit % CargoType.Presets.Count]);
        var weather = new DailySine(random.Between(-10, 36), random.Between(1, 7));
        var scenario = new Scenario(Start, cargo.SetpointC, weather).AtSea().Carrying(cargo) with
        {
            Individual = true,
            Seed = random.Below(int.MaxValue),
            CargoKg = random.Between(5000, 28_000),
            CargoStartC = cargo.SetpointC + (random.Below(3) == 0 ? random.Between(3, 15) : 0),
            DoorOpenings = [new Interval(random.Between(0, voyageS), random.Between(120, 1800))],
            PowerCuts = [new Interval(random.Between(0, voyageS), random.Between(600, 30_000))],
            Faults = fault is var (kind, size) ? [new(kind, size, Units.SecondsPerDay, random.Below(2) * Units.SecondsPerDay)] : [],
        };
        bool IsUncalledFor(Notice notice) => notice.Kind != SupplyLimit && (fault is null || notice.Kind != DemandDefrost.NoticeKind);
        var kinds = ControllerNames.ModelBased;
        var voyage = new Voyage(scenario, kinds[unit % kinds.Count]);
        foreach (var sample in voyage.Sail(TimeSpan.FromDays(SoundDays)))
        {
            if (voyage.Controller.Notices.FirstOrDefault(IsUncalledFor) is { } raised)
            {
                var (hours, state) = ((sample.Time - Start).TotalHours, fault is null ? "healthy" : FaultNames.Of(fault.Value.Fault));
                Console.WriteLine($"Unit {unit}, {cargo.Name}, {state}, hour {hours:F1}: {raised.Text}");
                return true;
            }
        }

        return false;
    }

    /// <summary>From the failure on.</summary>
    private sealed record Outcome(bool IsChilled)
    {
        public int? NamedMinutes { get; set; }

        public bool BlamesAnother { get; set; }

        public double CargoOffK { get; set; }

        public double OverLimitK { get; set; } = double.PositiveInfinity;
    }
}
