using Reefer.Cloud.Core.Tuning;
using Reefer.Cloud.Core.Tuning.Simulation;
using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Models.Cycle;
using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Messages;

namespace Reefer.Bench.Tuning;

/// <summary>What a derived tuning gains on units that neither its derivation nor its check has seen: ten, on the trade routes.</summary>
internal static class TuningStudy
{
    private const int Units = 10, Days = 3;

    private static readonly UnitProfile Profile = UnitProfile.StarCool;

    public static void Run()
    {
        FittedUnit[] kinds =
        [
            new(false, false, []), new(false, false, new() { ["insulation"] = 0.6 }),
            new(true, false, []), new(true, false, new() { ["evaporator-airflow"] = 0.4 }),
            new(false, true, []), new(true, true, []),
        ];
        Table.Head("Unit", "Derived", "Air, K", "Request, W", "Valve, %", "Starts an hour", "Superheat, K", "Cargo, K", "Energy, %");
        foreach (var kind in kinds)
        {
            var derived = new Tuner(Profile, default).Derive(kind, ControlTuning.BuiltIn);
            var wear = kind.Wear.Select(one => $"{one.Key} {one.Value}");
            var name = string.Join(", ", [kind.IsChilled ? "chilled" : "frozen", kind.IsPlanned ? "mpc" : "pi", .. wear]);
            if (derived.Objection is { } objection)
            {
                Table.Row(name, $"None. {objection}", "", "", "", "", "", "", "");
                continue;
            }

            var (before, after) = (Sail(kind, ControlTuning.BuiltIn), Sail(kind, derived.Tuning));
            string Both(Func<Outcome, double?> figure, string format) =>
                before.Average(figure) is { } mean
                    ? $"{mean.ToString(format, null)} → {after.Average(figure)?.ToString(format, null)}" : "";
            Table.Row(
                name,
                derived.Tuning.Describe(),
                Both(one => one.Seen.AirK, "F3"),
                Both(one => one.Seen.RequestW, "F0"),
                Both(one => one.Seen.ValvePct, "F2"),
                Both(one => one.Seen.StartsPerH, "F2"),
                Both(one => one.Seen.SuperheatK, "F2"),
                Both(one => one.CargoK, "F2"),
                $"{100 * ((after.Sum(one => one.Kwh) / before.Sum(one => one.Kwh)) - 1):+0.00;-0.00}");
        }
    }

    private static List<Outcome> Sail(FittedUnit kind, ControlTuning tuning)
    {
        var refrigerant = new SteadyCycle(Profile).Refrigerant;
        string[] cargoes = kind.IsChilled ? ["apples", "bananas", "citrus"] : ["bacon", "frozen-meat", "frozen-fish"];
        return [.. Enumerable.Range(0, Units).Select(index =>
        {
            var cargo = CargoType.Named(cargoes[index % cargoes.Length])!;
            var weather = new RouteWeather(TradeRoute.All[index % TradeRoute.All.Count], 100 + index, (double)index / Units);
            var scenario = new Scenario(new DateTimeOffset(2026, 3, 1, 0, 0, 0, TimeSpan.Zero), cargo.SetpointC, weather)
            {
                Seed = 100 + index,
                Individual = true,
                Faults = [.. kind.Wear.Select(one => new InjectedFault(FaultNames.Find(one.Key)!.Value, one.Value, 0, 0))],
            };
            var voyage = new Voyage(scenario.AtSea().Carrying(cargo), kind.IsPlanned ? ControllerKind.Mpc : ControllerKind.Pi);
            voyage.Controller.Tuning = tuning;
            var seen = Performance.Of(voyage.Sail(TimeSpan.FromDays(Days)), kind.IsPlanned, refrigerant)!;
            var truth = voyage.Summary;
            return new Outcome(seen, Math.Max(truth.CargoMaxC - cargo.SetpointC, cargo.SetpointC - truth.CargoMinC), truth.EnergyKwh);
        })];
    }

    /// <param name="CargoK">The true cargo's furthest distance from the set point.</param>
    private sealed record Outcome(Performance Seen, double CargoK, double Kwh);
}
