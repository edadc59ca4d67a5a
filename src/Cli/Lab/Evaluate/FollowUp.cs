using Reefer.Cli.Lab.Fleets;
using Reefer.Diagnostics;
using Reefer.Diagnostics.Health;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Lab.Evaluate;

/// <summary>The verdicts on a drawn unit once the shore has done what it can about a CHECK.</summary>
/// <param name="IsChilled">Of its last trip.</param>
/// <param name="WithSisters">Among healthy units of its type, each on a trip of its own.</param>
/// <param name="AfterSelfTest">With those, and after the self-test that the verdict asked for, if any.</param>
/// <param name="HeldBy">The checks that still did not pass.</param>
internal sealed record FollowUp(bool IsChilled, Verdict WithSisters, Verdict AfterSelfTest, IReadOnlyList<string> HeldBy)
{
    private const int SistersInRange = 6;

    /// <param name="diagnosis">It has seen the unit's trips, and goes on to see the test.</param>
    public static FollowUp Of(DrawnUnit unit, Diagnosis diagnosis, CancellationToken stop)
    {
        var inspection = diagnosis.Inspect();
        UnitSummary[] own = inspection.Verdict == Verdict.Check && diagnosis is { FitsProfile: false, Summary: { } first }
            ? [.. new[] { first, diagnosis.Lately ?? first }.DistinctBy(summary => summary.IsChilled)]
            : [];
        List<UnitSummary> sisters = [.. own.SelectMany(summary => Sisters(unit, summary.IsChilled, stop))];
        Inspection Inspect() => diagnosis.Inspect(sisters: new AmongSisters(
            diagnosis.AgainstSisters(sisters), own.Length > 0 && own.All(summary => FirstDays.FitsSisters(summary, sisters))));

        var withSisters = inspection = Inspect();
        if (withSisters is { Verdict: Verdict.Check, SelfTest: [_, ..] parts })
        {
            Show(unit.Logging.Keep(unit.Sail(new SelfTest(parts)).Select(sample => sample.Rounded())), diagnosis, stop);
            inspection = Inspect();
        }

        var held = inspection.Checks.Where(check => check.Verdict != Verdict.Passed).Select(check => check.Name);
        return new(Setpoint.IsChilled(unit.Legs[^1].Scenario.SetpointC), withSisters.Verdict, inspection.Verdict, [.. held]);
    }

    private static IEnumerable<UnitSummary> Sisters(DrawnUnit unit, bool chilled, CancellationToken stop) =>
        unit.Sisters().Where(sister => Setpoint.IsChilled(sister.Legs[0].Scenario.SetpointC) == chilled).Take(SistersInRange)
            .Select(sister => Show(sister.Logging.Keep(sister.Sail()), new Diagnosis(sister.Profile), stop).Summary)
            .OfType<UnitSummary>();

    // A diagnosis passes over the samples that it has already seen.
    private static Diagnosis Show(IEnumerable<Sample> samples, Diagnosis diagnosis, CancellationToken stop)
    {
        foreach (var sample in samples)
        {
            stop.ThrowIfCancellationRequested();
            diagnosis.Observe(sample);
        }

        return diagnosis;
    }
}
