using System.Text.Json.Serialization;
using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Health;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Findings;

/// <summary>
/// Whether a repair has worked. A finding clears by the mean of half a day, and so stands for hours after a good repair: that it stands
/// does not say that the fault is still there. That takes blocks after the repair which show it.
/// </summary>
/// <param name="Detail">The reason, for a technician.</param>
internal sealed record RepairCheck(RepairVerdict Verdict, string Detail)
{
    private const int LeastBlocks = 3;

    // For a fault whose size cannot be measured. A repair clears a finding within nine blocks: six to leave the mean, and three to hold.
    private const int BlocksToGiveUp = 12;

    private const double Deviations = 3;

    public static RepairCheck NotSeenYet { get; } = new(RepairVerdict.Waiting, "The unit has not been seen running since.");

    /// <param name="done">When the work was over.</param>
    /// <param name="bySisters">The findings that are kept beside the twin's state.</param>
    public static RepairCheck Of(DiagnosisState state, Fault fault, DateTimeOffset done, IReadOnlyList<Finding> bySisters)
    {
        var known = state.Book.Standing.FirstOrDefault(known => known.Finding.Fault == fault);

        // These two leave no blocks to go by, and clear within minutes of a repair.
        if (known is { Origin: Origin.Stuck or Origin.Starved })
        {
            return state.Idle.RunSince(done) >= LeastBlocks * Block.Length
                ? new(RepairVerdict.StillThere, $"It has run for hours since, and nothing has changed. {known.Finding.Evidence[0]}")
                : new(RepairVerdict.Waiting, "The fault has not been seen to go yet.");
        }

        var blocks = state.Memory.Blocks.Count(block => block.Start >= done);
        if (blocks == 0)
        {
            return NotSeenYet;
        }

        var pattern = known?.Pattern ?? Signature.Of(fault)?.Patterns[0];
        var trend = pattern is null ? null : Trend.After(done, pattern, state.Memory.Window(), known?.Onset);
        var (telling, hours) = (pattern is null ? blocks : trend?.Blocks ?? 0, Hours(state, done));
        List<Finding> findings = [.. state.Book.Findings.Concat(bySisters).Where(finding => finding.Fault == fault)];
        if (findings.TrueForAll(finding => finding.Cleared is not null))
        {
            // One that had cleared beforehand must have had its chance to show again.
            return blocks >= LeastBlocks && (telling > 0 || findings.Exists(finding => finding.Cleared > done))
                ? new(RepairVerdict.Confirmed, $"The finding is gone, with {hours} of running seen since.")
                : new(RepairVerdict.Waiting, $"The finding is gone. It takes more running to be sure: {hours} so far.");
        }

        if (known is not { Origin: Origin.Window, Pattern: { } measured })
        {
            return telling >= BlocksToGiveUp
                ? new(RepairVerdict.StillThere, $"The finding still stands after {hours} of running.")
                : new(RepairVerdict.Waiting, $"The finding still stands after {hours} of running. It can take a day to clear.");
        }

        // Above this it would never clear, however long it ran.
        var level = FindingBook.GoneBelow(measured, known.Strength);
        return trend switch
        {
            null => new(RepairVerdict.Waiting, $"The unit has not been seen {measured.Gauges.First().Residual.Occasion} since."),
            { Blocks: >= LeastBlocks } when trend.Now - (Deviations * trend.Deviation) > level && known.QuietBlocks == 0 =>
                new(RepairVerdict.StillThere, $"It still shows in the {hours} of running since. {known.Finding.Evidence[0]}"),
            _ when trend.Now < level && trend.Now + (2 * trend.Deviation) < known.Strength =>
                new(RepairVerdict.Waiting, $"It looks sound in the {hours} of running since. The finding clears once that has held."),
            _ => new(RepairVerdict.Waiting, $"The {hours} of running since do not tell yet."),
        };
    }

    // The window holds three days, so a longer time is told as that.
    private static string Hours(DiagnosisState state, DateTimeOffset done)
    {
        var hours = state.Memory.Blocks.Where(block => block.Start >= done).Sum(block => (block.End - block.Start).TotalHours);
        return FormattableString.Invariant($"{Math.Max(Math.Round(hours), 1)} h");
    }
}

[JsonConverter(typeof(KebabNames<RepairVerdict>))]
internal enum RepairVerdict
{
    /// <summary>Too little running has been seen, or none in which the fault could show.</summary>
    Waiting,
    Confirmed,
    StillThere,
}
