using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Fleet;
using Reefer.Diagnostics.Inspections;

namespace Reefer.Cloud.Core.Inspections;

/// <summary>
/// Whether a box can go out again without the function test of a pre-trip inspection. That asks more than a verdict does: a verdict tells
/// of the running that was seen, and this also that nothing has gone unseen since.
/// </summary>
/// <param name="Reasons">Why not, the weightiest first. Empty when it is ready.</param>
/// <param name="Expires">Of the verdict, as is <paramref name="Issued"/>.</param>
/// <param name="NextTrip">The start of the booked trip that its capacity was judged for.</param>
/// <param name="SelfTest">The parts of a self-test that may bring what is lacking.</param>
internal sealed record Clearance(
    string Container,
    bool Ready,
    Verdict Verdict,
    IReadOnlyList<InspectionCheck> Reasons,
    DateTimeOffset? Issued,
    DateTimeOffset? Expires,
    DateTimeOffset? LastSample,
    DateTimeOffset? NextTrip,
    IReadOnlyList<string> SelfTest)
{
    /// <param name="given">Null before the container's first diagnosis.</param>
    public static Clearance Of(ContainerSummary summary, Inspection? given, DateTimeOffset now)
    {
        var inspection = given?.At(now);
        var failing = (inspection?.Checks ?? []).Where(check => check.Verdict != Verdict.Passed);
        List<InspectionCheck> reasons = [.. Doubts(summary, inspection, now).Concat(failing).OrderByDescending(check => check.Verdict)];
        return new(
            summary.Container.Value,
            reasons.Count == 0 && inspection?.Verdict == Verdict.Passed,
            inspection?.Verdict ?? Verdict.Check,
            reasons,
            inspection?.Issued,
            inspection?.Expires,
            summary.Latest?.Time,
            inspection?.NextTrip?.Start,
            inspection?.SelfTest ?? []);
    }

    private static IEnumerable<InspectionCheck> Doubts(ContainerSummary summary, Inspection? inspection, DateTimeOffset now)
    {
        var longest = ContainerSummary.LongestSilence;
        if (summary.Latest is not { } latest)
        {
            yield return new("no-data", Verdict.Check, "It has sent no sample yet.");
        }
        else if (now - latest.Time > longest)
        {
            yield return new("silent", Verdict.Check, $"Nothing has been heard from it for over {longest.Hours} hours.");
        }
        else if (inspection is null || !(latest.Time - summary.DiagnosedThrough <= longest))
        {
            yield return new("stale", Verdict.Check, "Its newest samples have not been diagnosed yet.");
        }

        foreach (var condition in summary.Conditions)
        {
            yield return new("alert", Verdict.Check, condition switch
            {
                AlertKind.Excursion => "A temperature excursion is going on.",
                AlertKind.PowerCut => "It has been without power for long.",
                AlertKind.Setpoint => "Its set point differs from the booking.",
                _ => "An alert stands.",
            });
        }
    }
}
