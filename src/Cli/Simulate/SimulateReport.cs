using System.Text.Json;
using System.Text.Json.Nodes;
using Reefer.Cli.Shell;
using Reefer.Cli.Simulate.Scenarios;
using Reefer.Control.Programs;
using Reefer.Models;
using Reefer.Telemetry;

namespace Reefer.Cli.Simulate;

/// <summary>What <c>reefer simulate</c> prints at the end.</summary>
internal static class SimulateReport
{
    private const int MostEventsAsText = 20;

    public static void Print(Terminal terminal, RunPlan plan, OrderedVoyage voyage, TimeSpan wall)
    {
        var treatment = voyage.Program is { Program.Days: { } needed, State.Clock: var clock } ? Treatment.Of(needed, clock) : null;
        var fallbacks = voyage.FallbackMinutes.OrderByDescending(entry => entry.Value)
            .Select(entry => new Fallback(entry.Key, entry.Value * 60)).ToList();
        var result = Node(voyage.Summary)!.AsObject();
        result.Insert(0, "controller", plan.Controller);
        result["wall_s"] = wall.TotalSeconds;
        result["cost"] = voyage.Cost;
        result["quality"] = Node(voyage.Quality);
        result["program"] = voyage.Program?.Describe();
        result["treatment"] = Node(treatment);
        result["fallbacks"] = Node(fallbacks);
        result["events"] = Node(voyage.Events);
        result["events_left_out"] = voyage.EventsLeftOut;
        if (voyage.Zones.Count > 0)
        {
            result["zones"] = Node(voyage.Zones);
        }

        terminal.Result(result, text =>
        {
            var days = voyage.Summary.SimulatedS / Units.SecondsPerDay;
            text.WriteLine($"{days:0.##} days under {plan.Controller}, simulated in {wall.TotalSeconds:F1} s.");
            var lines = Figures(voyage, treatment, fallbacks).Concat(Story(voyage));
            foreach (var (label, value) in lines.Where(line => line.Value is not null))
            {
                text.WriteLine($"{label,-12} {value}");
            }
        });
    }

    private static JsonNode? Node<T>(T value) => JsonSerializer.SerializeToNode(value, Json.Options);

    private static IEnumerable<(string Label, string? Value)> Figures(OrderedVoyage voyage, Treatment? treatment, List<Fallback> fallbacks)
    {
        var summary = voyage.Summary;
        if (voyage.Zones.Count > 0)
        {
            return
            [
                ("Energy", $"{summary.EnergyKwh:F1} kWh"),
                ("Cost", voyage.Cost is { } paid ? $"{paid:F2}" : null),
                .. voyage.Zones.Select(zone => ($"Zone {zone.Zone}", zone.Describe())),
                ("Starts", $"{summary.CompressorStarts}"),
            ];
        }

        var cargo = $"{summary.CargoMeanC:F2} °C on average, from {summary.CargoMinC:F2} to {summary.CargoMaxC:F2}";
        return
        [
            ("Energy", $"{summary.EnergyKwh:F1} kWh"),
            ("Cost", voyage.Cost is { } cost ? $"{cost:F2}{(cost > 0 ? $", or {cost / summary.EnergyKwh:0.###} for a kWh" : "")}" : null),
            ("Cargo", $"{cargo}, and {summary.CargoEndC:F2} at the end"),
            ("Warmest air", $"{summary.AirMaxC:F2} °C"),
            ("Supply air", $"{summary.SupplyMinC:F2} °C at its coldest"),
            ("Shelf life", voyage.Quality switch
            {
                null => null,
                { OutsideModelH: > 0 and var hours } => $"not known: for {hours:F1} h the cargo may have thawed, frozen or overheated",
                var aged => $"{aged.ShelfLifeUsedDays:F2} of {aged.ShelfLifeDays} days used, by the estimate of the warmest pallet",
            }),
            ("Starts", $"{summary.CompressorStarts}"),
            ("Program", voyage.Program?.Describe()),
            ("Treatment", treatment is null ? null : $"{treatment.HeldDays:F1} of {treatment.Days} days; restarts: {treatment.Restarts}"),
            .. fallbacks.Select(fallback => ("Fallback", $"{fallback.DurationS / Units.SecondsPerHour:F1} h under PI. {fallback.Reason}")),
        ];
    }

    // Fallbacks are summed up above.
    private static IEnumerable<(string Label, string? Value)> Story(OrderedVoyage voyage)
    {
        var events = voyage.Events.Where(one => one.Kind is not ("fallback" or "planner-resumed")).ToList();
        return
        [
            .. events.Take(MostEventsAsText).Select(one => ($"Day {(one.Time - RunPlan.Start).TotalDays:F2}", one.Text)),
            ("", events.Count > MostEventsAsText ? $"{events.Count - MostEventsAsText} more events are in the output of --json." : null),
        ];
    }

    private sealed record Fallback(string Reason, double DurationS);

    /// <param name="HeldDays">Without a break, up to the end of the run or of the treatment.</param>
    private sealed record Treatment(
        double Days, double HeldDays, DateTimeOffset? Since, DateTimeOffset? Met, int Restarts, double? WarmestC)
    {
        public static Treatment Of(double days, TreatmentClock clock) =>
            new(days, clock.HeldDays(), clock.Since, clock.Met, clock.Restarts, clock.WarmestC);
    }
}
