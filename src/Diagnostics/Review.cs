using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Health;
using Reefer.Diagnostics.Residuals;

namespace Reefer.Diagnostics;

/// <summary>What is done with the window each time a block closes: judge it, keep the findings, and learn what was healthy.</summary>
internal static class Review
{
    /// <param name="now">The time of the sample that ended the block.</param>
    public static void Block(DiagnosisState state, ICauseRanker ranker, DateTimeOffset now)
    {
        var (memory, book) = (state.Memory, state.Book);
        var window = memory.Window();
        var explanation = window.IsQuiet ? null : new Explanation(window);
        var repaired = book.Standing.Where(known => known.Origin == Origin.Start && IsRepaired(known, window)).ToList();

        // A repair is a change too, but no new fault.
        var repairing = book.Standing.Where(known => known.Origin is Origin.Start or Origin.Window && IsMending(known, window)).ToList();
        var unwashed = Cleaning.LeftOut(window);
        var ofFaults = unwashed == window ? explanation : unwashed.IsQuiet ? null : new Explanation(unwashed);
        var suspects = ofFaults is null ? [] : Suspect.In(ofFaults, ranker, book.Stands)
            .TakeWhile(suspect => !repairing.Exists(known => suspect.Witnesses.Any(known.Moves))).ToList();
        var gone = book.Review(window, suspects, memory.WasTaught ? Basis.Baseline : Basis.OwnHistory, now);
        if (memory.Closed == UnitSummary.Blocks)
        {
            JudgeFirstDays(state, now);
        }

        memory.Absorb(window, residual => HealthyBefore(residual, window, explanation, book));
        foreach (var residual in Residual.All)
        {
            if (repaired.Exists(known => known.Moves(residual)))
            {
                memory.Forget(residual);
            }
            else if (gone.Exists(known => known.Moves(residual)))
            {
                memory.Retire(residual, Math.Max(memory.Blocks.Count - 3, 0), learn: false);
            }
        }

        repaired.ForEach(known => book.Clear(known, now));
    }

    public static IReadOnlyList<HealthParameter> Health(DiagnosisState state)
    {
        var window = state.Memory.Blocks.Count == 0 ? null : state.Memory.Window();
        var standing = state.Book.Standing.ToList();

        // What a standing fault does to a residual is not laid at the door of the other parts that could move it.
        var rest = window is null ? null : Cleaning.LeftOut(window);
        foreach (var known in standing.Where(known => known.Origin == Origin.Window && window?.Growths.Length > 0))
        {
            if (Signature.Of(known.Finding.Fault) is { } signature)
            {
                rest = Hypothesis.Of(signature, known.Pattern!, rest!, new double[Residual.All.Count]).Accounted(rest!);
            }
        }

        return [.. Signature.All.Select(signature => standing.Find(known => known.Finding.Fault == signature.Fault) is { } known
            ? HealthParameter.Of(signature, known, window, state)
            : HealthParameter.Of(signature, null, rest, state))];
    }

    /// <summary>Whether a fault that a unit had from the start has since gone.</summary>
    public static bool IsRepaired(Case known, Window window) => Trend.Of(known.Pattern!, window, known.Onset) is { } trend
        && trend.Now + (2 * trend.Deviation) < -0.5 * known.Strength / (1 + known.Strength);

    private static bool IsMending(Case known, Window window) =>
        known.Pattern is { } pattern && Trend.Of(pattern, window, known.Onset) is { } trend
        && trend.Now + (2 * trend.Deviation) < (known.Origin == Origin.Start ? 0 : 0.7 * known.Strength) && (known.Origin == Origin.Start
            || known.QuietBlocks > 0 || trend.PerDay < -2 * trend.PerDayDeviation);

    private static void JudgeFirstDays(DiagnosisState state, DateTimeOffset now)
    {
        if (state.Memory.WasTaught || !state.Twin.Reports(Telemetry.Samples.Channel.CompressorHz))
        {
            return;
        }

        state.Summary = UnitSummary.Of(state.Profile, state.Memory.Blocks);
        var found = state.Book.Standing.Any(known => known.Origin != Origin.Carried) ? null : FirstDays.AgainstProfile(state.Summary, now);
        foreach (var carried in state.Book.Standing.Where(known => known.Origin == Origin.Carried).ToList())
        {
            // A finding of an earlier release has no baseline left, so only the profile can clear it.
            if (found is null && FirstDays.FitsProfile(state.Summary))
            {
                state.Book.Clear(carried, now);
            }
        }

        if (found is not null && !state.Book.Stands(found.Finding.Fault))
        {
            state.Book.Add(found);
        }
    }

    private static int HealthyBefore(Residual residual, Window window, Explanation? explanation, FindingBook book)
    {
        var since = book.Standing.Where(known => known.Origin is Origin.Window or Origin.Stuck && known.Moves(residual))
            .Min(known => (DateTimeOffset?)known.Finding.Since);
        var before = since is null ? int.MaxValue : window.Blocks.Count(block => block.End < since);
        return Math.Min(before, explanation?.SuspectFrom(residual) ?? window.Blocks.Count);
    }
}
