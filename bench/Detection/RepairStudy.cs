using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Diagnostics;
using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Findings;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Samples;

namespace Reefer.Bench.Detection;

/// <summary>
/// How soon and how truly the twin judges a repair. Each unit, frozen or chilled, gets each fault at a moderate size. Its job is closed
/// two days later, and from then on it either keeps the fault, or sends the samples of the same voyage without it.
/// </summary>
internal static class RepairStudy
{
    private const int OnsetDay = 4, ClosingDay = 6, Days = 9;

    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    // In the middle of a block, which then counts for nothing.
    private static readonly DateTimeOffset Closing = Start.AddDays(ClosingDay).AddHours(1);

    public static void Run()
    {
        var seeds = Enumerable.Range(Scratch.Size("REEFER_BENCH_SEED", 300), Scratch.Size("REEFER_BENCH_UNITS", 4));
        List<(Fault Fault, Judged Repaired, Judged Left)> cases = [];
        foreach (var seed in seeds)
        {
            var sound = Sail(seed);
            foreach (var signature in Signature.All)
            {
                var size = (signature.Moderate + signature.Severe) / 2;
                var faulty = Sail(seed, new InjectedFault(signature.Fault, size, OnsetDay * 86_400.0, 0));
                var twin = new Diagnosis(UnitProfile.StarCool);
                faulty.FindAll(sample => sample.Time < Closing).ForEach(sample => twin.Observe(sample));
                if (twin.BareFindings.FirstOrDefault(finding => finding.Cleared is null) is { Fault: var named })
                {
                    cases.Add((signature.Fault, Judge(twin, named, sound), Judge(twin, named, faulty)));
                }
            }
        }

        Table.Head(
            "Fault", "Jobs", "Repaired: confirmed", "Hours, median and most", "Wrongly reopened", "New finding",
            "Left: reopened", "Hours, median and most", "Wrongly confirmed");
        foreach (var group in cases.GroupBy(one => FaultNames.Of(one.Fault)).Concat(cases.GroupBy(_ => "all")))
        {
            List<Judged> repaired = [.. group.Select(one => one.Repaired)], left = [.. group.Select(one => one.Left)];
            Table.Row(
            [
                group.Key, $"{repaired.Count}", .. Cells(repaired, RepairVerdict.Confirmed),
                Cells(repaired, RepairVerdict.StillThere)[0], $"{repaired.Count(one => one.RaisedAnother)}",
                .. Cells(left, RepairVerdict.StillThere), Cells(left, RepairVerdict.Confirmed)[0],
            ]);
        }
    }

    private static string[] Cells(List<Judged> all, RepairVerdict verdict) =>
        all.Where(one => one.Verdict == verdict).Select(one => one.Hours).Order().ToList() is [.., var most] hours
            ? [$"{hours.Count}", $"{hours[hours.Count / 2]:F0}, {most:F0}"]
            : ["0", ""];

    // The first verdict counts, as it does for a job.
    private static Judged Judge(Diagnosis atClosing, Fault named, List<Sample> voyage)
    {
        var twin = Diagnosis.Restore(UnitProfile.StarCool, atClosing.Save())!;
        var (verdict, hours) = (RepairVerdict.Waiting, 0.0);
        foreach (var sample in voyage.Where(sample => sample.Time >= Closing))
        {
            twin.Observe(sample);
            if (verdict == RepairVerdict.Waiting && sample.Time.Minute == 0)
            {
                (verdict, hours) = (twin.CheckRepair(named, Closing).Verdict, (sample.Time - Closing).TotalHours);
            }
        }

        return new(verdict, hours, twin.BareFindings.Any(finding => finding.Raised > Closing));
    }

    private static List<Sample> Sail(int seed, params InjectedFault[] faults)
    {
        var weather = new RouteWeather(TradeRoute.All[seed % TradeRoute.All.Count], seed, 0.1);
        var scenario = new Scenario(Start, seed % 2 == 0 ? -18 : 4, weather).AtSea();
        var voyage = new Voyage(scenario with { Individual = true, Seed = seed, Faults = faults }, ControllerKind.Pi);
        return [.. voyage.Sail(TimeSpan.FromDays(Days)).Select(sample => sample.Rounded())];
    }

    private sealed record Judged(RepairVerdict Verdict, double Hours, bool RaisedAnother);
}
