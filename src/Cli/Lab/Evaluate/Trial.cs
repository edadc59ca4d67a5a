using Reefer.Diagnostics;
using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Inspections;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Lab.Evaluate;

/// <summary>Puts a unit's samples through every detector in one pass.</summary>
/// <param name="ranker">The twin's. Another twin beside it goes by the signatures alone.</param>
internal sealed class Trial(ICauseRanker ranker)
{
    public const string Twin = "twin", Signatures = "signatures", Chart = "control-chart", Alarm = "fixed-alarm";

    private OrderedDictionary<string, IDetector>? _taught;

    /// <summary>Whether drawn units are then given sisters and a self-test.</summary>
    public bool FollowsUp { get; init; }

    /// <summary>From now on, every unit is held against this healthy running and not against its own first days.</summary>
    public void Teach(UnitProfile profile, IEnumerable<Sample> baseline, CancellationToken stop)
    {
        var detectors = Detectors(profile);
        Show(baseline, [.. detectors.Values], stop);
        _taught = detectors;
    }

    public UnitResult Run(Subject subject, CancellationToken stop)
    {
        // A ranker is not asked until there is a deviation, so healthy units, which are most of the work, need no second twin.
        var detectors = Detectors(subject.Profile);
        if (subject.Truth.Faults.Count == 0)
        {
            detectors.Remove(Signatures);
        }

        var hours = Show(subject.Samples, [.. detectors.Values], stop);
        var judgements = new OrderedDictionary<string, Judgement>(
            detectors.Select(entry => KeyValuePair.Create(entry.Key, Judgement.Of(subject.Truth, entry.Value.Respond()))));
        var diagnosis = ((TwinDetector)detectors[Twin]).Diagnosis;
        var inspection = diagnosis.Inspect();
        List<string> held = [.. inspection.Checks.Where(check => check.Verdict != Verdict.Passed).Select(check => check.Name)];
        return new UnitResult(subject.Truth, Math.Round(hours / 24.0, 2), judgements, inspection.Verdict, held)
        {
            FollowUp = FollowsUp && subject.Drawn is { } unit ? FollowUp.Of(unit, diagnosis, stop) : null,
        };
    }

    /// <returns>The hours that hold a sample.</returns>
    private static int Show(IEnumerable<Sample> samples, IDetector[] detectors, CancellationToken stop)
    {
        var (hours, last) = (0, 0L);
        foreach (var sample in samples)
        {
            stop.ThrowIfCancellationRequested();
            var hour = sample.Time.UtcTicks / TimeSpan.TicksPerHour;
            (hours, last) = (hours + (hour == last ? 0 : 1), hour);
            foreach (var detector in detectors)
            {
                detector.Observe(sample);
            }
        }

        return hours;
    }

    private OrderedDictionary<string, IDetector> Detectors(UnitProfile profile)
    {
        TwinDetector Start(string name, ICauseRanker by) =>
            new((_taught?[name] as TwinDetector)?.Diagnosis.StartAnother() ?? new Diagnosis(profile, by));
        return new()
        {
            [Twin] = Start(Twin, ranker),
            [Signatures] = Start(Signatures, SignatureRanker.Instance),
            [Chart] = (_taught?[Chart] as ControlChart)?.StartAnother() ?? new ControlChart(),
            [Alarm] = new FixedAlarm(),
        };
    }
}

/// <param name="Days">Counted in hours that hold a sample.</param>
/// <param name="Verdict">Of the inspection after the last sample.</param>
/// <param name="HeldBy">The checks that did not pass.</param>
internal sealed record UnitResult(
    Truth Truth, double Days, OrderedDictionary<string, Judgement> Detectors, Verdict Verdict, IReadOnlyList<string> HeldBy)
{
    /// <summary>Null unless it was asked for.</summary>
    public FollowUp? FollowUp { get; init; }
}
