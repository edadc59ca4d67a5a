using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Models;
using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Samples;

namespace Reefer.Bench.Guards;

/// <summary>Defrost on demand alone, beside the unit's timer at six hours, on individual units in humid air.</summary>
internal static class DefrostStudy
{
    private const int Days = 10;

    public static void Run()
    {
        Interval[] doors = [.. Enumerable.Range(0, 3 * Days).Select(index => new Interval((index + 0.5) * 8 * Units.SecondsPerHour, 600))];
        (string Name, Scenario Scenario)[] cases =
        [
            ("Frozen meat, shut", Of("frozen-meat", 1)),
            ("Frozen meat, door open for 10 minutes every 8 hours", Of("frozen-meat", 2) with { DoorOpenings = doors }),
            ("Frozen fish, leaking door", Of("frozen-fish", 3) with { Faults = [new InjectedFault(Fault.DoorOpen, 0.05, 0, 0)] }),
            ("Apples, with fresh air", Of("apples", 4)),
            ("Grapes", Of("grapes", 5)),
            ("Bananas", Of("bananas", 6)),
        ];
        Table.Head("Cargo", "Controller", "Defrosts: timer", "Demand", "Most frost, kg: timer", "Demand", "Energy saved");
        foreach (var (name, scenario) in cases)
        {
            foreach (var kind in (ControllerKind[])[ControllerKind.Pi, ControllerKind.Mpc])
            {
                var (timer, demand) = (Sail(scenario with { DefrostEveryH = 6 }, kind), Sail(scenario with { DefrostEveryH = null }, kind));
                Table.Row(
                    name, $"`{ControllerNames.Of(kind)}`", $"{timer.Defrosts}", $"{demand.Defrosts}", $"{timer.FrostKg:F1}",
                    $"{demand.FrostKg:F1}", $"{1 - (demand.EnergyKwh / timer.EnergyKwh):P1}");
            }
        }
    }

    private static Scenario Of(string name, int seed)
    {
        var cargo = CargoType.Named(name)!;
        var start = new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
        return new Scenario(start, cargo.SetpointC, new DailySine(27, 3)) { Individual = true, Seed = seed }.AtSea().Carrying(cargo);
    }

    private static (int Defrosts, double FrostKg, double EnergyKwh) Sail(Scenario scenario, ControllerKind kind)
    {
        var (voyage, defrosts, frostKg, was) = (new Voyage(scenario, kind), 0, 0.0, false);
        foreach (var sample in voyage.Sail(TimeSpan.FromDays(Days)))
        {
            defrosts += sample[Channel.Defrost] == 1 && !was ? 1 : 0;
            (was, frostKg) = (sample[Channel.Defrost] == 1, Math.Max(frostKg, voyage.Truth.Parts.Frost.Kg.Value));
        }

        return (defrosts, frostKg, voyage.Summary.EnergyKwh);
    }
}
