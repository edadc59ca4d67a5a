using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Residuals;

namespace Reefer.Diagnostics.Inspections;

/// <summary>
/// A finding takes some blocks to be raised, and a trip may end before that. So the very last samples are held against the twin too, and a
/// gross deviation in them withholds a pass.
/// </summary>
internal static class LastHours
{
    // Of the type's tolerance, which a moderate fault passes by four times or more, and of the samples' own scatter.
    private const double Tolerances = 3, Scatters = 2;

    private static readonly TimeSpan Recent = TimeSpan.FromHours(12);

    /// <summary>Null when nothing is amiss, or a finding already tells of it.</summary>
    public static InspectionCheck? Check(DiagnosisState state)
    {
        foreach (var residual in Residual.All.Where(residual => !residual.IsFickle && !residual.KeepsOutliers))
        {
            var track = state.Memory.Tracks[residual.Index];
            if (track is { Weights: not null, LastSeen: { } seen } && state.Idle.RunSince(seen) <= Recent
                && !state.Book.Standing.Any(known => known.Moves(residual))
                && state.Memory.Blocks.Select(block => block.Entries[residual.Index]).LastOrDefault(one => one is not null) is { } entry
                && IsFarOff(residual, track.Pool, entry))
            {
                var healthy = residual.Shifted(entry.Expected, track.Predict(entry.Terms()));
                var measured = Wording.Measure(residual, residual.Shifted(healthy, track.Pool.Level), healthy);
                return new(
                    "last-hours",
                    Verdict.Check,
                    $"Its last running was unlike itself, too briefly to name a cause. {Wording.Sentence(measured, "this unit")}");
            }
        }

        return null;
    }

    private static bool IsFarOff(Residual residual, Pool pool, Entry entry) => Math.Abs(pool.Level) > Math.Max(
        Tolerances * (residual.Tolerance.At(residual.IsRelative ? 0 : entry.Expected) + entry.Doubt), Scatters * pool.Scatter);
}
