using Reefer.Diagnostics;
using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Health;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Diagnoses;

/// <summary>
/// Findings that rest on other units. They are kept beside the twin's state and never in it, so that its own findings stay those of
/// its samples alone. Containers are bought in series and numbered in a row, so a unit's sisters are its neighbours by number.
/// </summary>
internal static class SisterFindings
{
    public const int OnEachSide = 16;

    /// <summary>The comparison can change only when a block closes, samples come late, or a sister is new.</summary>
    public static bool AreDue(Backlog backlog) => backlog.LastReview > 0 || backlog.Through is not { } through
        || backlog.Earliest <= through || through.UtcTicks / Block.Length.Ticks != backlog.Newest.UtcTicks / Block.Length.Ticks;

    /// <param name="compare">False to keep those that there are, for a unit whose inspection can do without its sisters.</param>
    public static async Task<AmongSisters> FindAsync(
        IDiagnosisStore store, ContainerNumber container, Diagnosis diagnosis, bool compare, CancellationToken cancellation)
    {
        if (diagnosis.Summary is not { } summary)
        {
            return AmongSisters.None;
        }

        List<Finding> known = [.. (await store.ReadFindingsAsync(container, cancellation)).Where(one => one.Basis == Basis.Sisters)];

        // The first days that it rests on never change, so once it has been repaired it is not raised again.
        if ((!compare && diagnosis.FitsProfile == true) || known.Exists(finding => finding.Cleared is not null))
        {
            return new AmongSisters(known, Fits: false);
        }

        var sisters = await store.ReadSistersAsync(container, summary.IsChilled, cancellation);
        var found = diagnosis.AgainstSisters(sisters);
        var isRepaired = found.Count == 0 && known is [var standing]
            && FirstDays.AgainstSisters(summary, sisters)?.Finding.Fault == standing.Fault
            && !diagnosis.Findings.Any(own => own.Basis == Basis.Profile || (own.Fault == standing.Fault && own.Cleared is null));
        var fits = FirstDays.FitsSisters(summary, sisters);

        // A fault that chilled cargo hid is learnt as normal with frozen cargo, so first days vouch only for their own range.
        if (fits && diagnosis.FitsProfile == false && diagnosis.Lately is { } lately && lately.IsChilled != summary.IsChilled)
        {
            fits = FirstDays.FitsSisters(lately, await store.ReadSistersAsync(container, lately.IsChilled, cancellation));
        }

        return new AmongSisters(isRepaired ? [known[0] with { Cleared = diagnosis.Through }] : found, fits);
    }
}
