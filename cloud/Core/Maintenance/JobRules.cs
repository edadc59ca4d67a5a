using Reefer.Cloud.Core.Alerts;
using Reefer.Diagnostics.Findings;
using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Maintenance;

/// <summary>How a container's jobs follow its findings: one job for one problem.</summary>
internal static class JobRules
{
    /// <summary>A leak that was only topped up is back within this time, and is the same problem.</summary>
    public static TimeSpan SameProblemWithin { get; } = TimeSpan.FromDays(14);

    /// <param name="jobs">Newest first.</param>
    /// <param name="through">How far the findings reach.</param>
    /// <returns>The same jobs in the same order, and after them the new ones.</returns>
    public static List<Job> Follow(
        ContainerNumber container, IReadOnlyList<Job> jobs, IReadOnlyList<Finding> findings, DateTimeOffset through, DateTimeOffset now)
    {
        List<Job> followed = [.. jobs];
        List<Finding> standing = [.. findings.Where(finding => finding.Cleared is null).DistinctBy(finding => finding.Fault)];
        Finding? Own(Job job) => findings.FirstOrDefault(finding => Alert.IdOf(container, finding) == job.Alert);
        bool HasLost(Job job) => job.Stands && !standing.Exists(finding => finding.Fault == job.Finding.Fault);
        foreach (var finding in standing)
        {
            // A finding that gets a better name does not clear: it is replaced.
            var index = followed.FindIndex(job => job.Finding.Fault == finding.Fault && IsSameProblem(job, finding));
            index = index >= 0 ? index : followed.FindIndex(job => HasLost(job) && Own(job) is null);
            var alert = Alert.IdOf(container, finding);
            if (index >= 0)
            {
                followed[index] = WithStanding(followed[index], finding, alert, now);
            }
            else
            {
                var job = new Job(container.Value, followed.Select(known => known.Number).DefaultIfEmpty().Max() + 1, now, finding, alert);
                followed.Add(job.After(StepKind.Opened, now, subject: FaultNames.Of(finding.Fault)));
            }
        }

        return followed.ConvertAll(job => HasLost(job) ? WithCleared(job, Own(job)?.Cleared, through, now) : job);
    }

    /// <summary>A closed job, with what the twin says of it now.</summary>
    public static Job Checked(Job job, RepairCheck check, DateTimeOffset through, DateTimeOffset now)
    {
        job = job with { Repair = check, CheckedThrough = through };
        return check.Verdict switch
        {
            RepairVerdict.Confirmed when !job.Stands =>
                job.After(StepKind.Confirmed, now, text: check.Detail) with { State = JobState.Confirmed, Ended = now },
            RepairVerdict.StillThere when job.Stands => Reopened(job, check.Detail, now),
            RepairVerdict.Waiting => job,

            // The twin has moved on since its findings were read. It is asked again.
            _ => job with { Repair = RepairCheck.NotSeenYet, CheckedThrough = null },
        };
    }

    private static bool IsSameProblem(Job job, Finding finding) =>
        job.Stands || job.Ended is null || finding.Raised <= job.Finding.Cleared + SameProblemWithin;

    private static Job WithStanding(Job before, Finding finding, string alert, DateTimeOffset now)
    {
        var (job, name) = (before with { Finding = finding, Alert = alert }, FaultNames.Of(finding.Fault));
        job = finding.Fault == before.Finding.Fault ? job : job.After(StepKind.Renamed, now, subject: name);
        return before switch
        {
            { State: JobState.Dismissed, Stands: true } when finding.Fault != before.Finding.Fault =>
                Reopened(job, "The twin now has another cause for it.", now),
            { State: JobState.Dismissed, Stands: true } =>
                finding.Severity > before.Closing!.Severity ? Reopened(job, "The fault has got worse.", now) : job,
            { Ended: not null } => Reopened(job, "The fault has come back.", now),

            // Whoever took up the last alert has not seen this one, which must be able to escalate.
            { Stands: false } => job.After(StepKind.Returned, now, subject: name) with
            {
                Acknowledged = finding.Raised > before.Finding.Cleared ? null : before.Acknowledged,
            },
            _ => job,
        };
    }

    // One that somebody has taken up stays in the queue until they say what they found.
    private static Job WithCleared(Job job, DateTimeOffset? cleared, DateTimeOffset through, DateTimeOffset now)
    {
        job = job.After(StepKind.Cleared, now, text: cleared is null ? "Other samples have undone the finding." : null) with
        {
            Finding = job.Finding with { Cleared = cleared ?? through, DaysToFailure = null },
        };
        return job is { State: JobState.Open, Acknowledged: null, Assignee: null, Comments: 0 }
            ? job with { State = JobState.Gone, Urgency = null, Ended = now }
            : job;
    }

    // It is news again, so it is not acknowledged. It stays with whom it was given to.
    private static Job Reopened(Job job, string reason, DateTimeOffset now) => job.After(StepKind.Reopened, now, text: reason) with
    {
        State = JobState.Open,
        Repair = job.Closing is null ? null : new(RepairVerdict.StillThere, reason),
        Acknowledged = null,
        Ended = null,
        Reopenings = job.Reopenings + 1,
    };
}
