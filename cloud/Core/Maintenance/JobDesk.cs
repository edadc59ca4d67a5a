using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Alerts;
using Reefer.Diagnostics.Findings;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Maintenance;

/// <summary>
/// What people do to a job. Each call gives the job as it then is, or null if there is none. What could undo another's work names the
/// version that it was decided on; a comment or an acknowledgement cannot, and is merged.
/// </summary>
internal sealed class JobDesk(IStore store, TimeProvider clock)
{
    public const int LongestText = 2000, LongestAssignee = 100, MostComments = 500;

    private readonly JobBook _book = new(store.Records, clock);
    private readonly AlertAcknowledgements _acknowledgements = new(store.Records, clock);

    /// <exception cref="JobConflictException">It is not open.</exception>
    public Task<Job?> AcknowledgeAsync(string id, string by, CancellationToken cancellation) =>
        ChangeAsync(id, (job, now) => job.Acknowledged is null ? Taken(MustBeOpen(job), by, now) : job, cancellation);

    /// <param name="assignee">A person or a depot, who need have no account; null for nobody.</param>
    /// <exception cref="JobConflictException">It is not open, or no longer of that version.</exception>
    public Task<Job?> AssignAsync(string id, int version, string? assignee, string by, CancellationToken cancellation)
    {
        var name = Label.Of("assignee", assignee, LongestAssignee);
        Job Assigned(Job job, DateTimeOffset now) => MustBeOpen(Unchanged(job, version)).Assignee == name
            ? job
            : Taken(job, by, now).After(StepKind.Assigned, now, by, name) with { Assignee = name };
        return ChangeAsync(id, Assigned, cancellation);
    }

    /// <exception cref="JobConflictException">It has as many as it can hold.</exception>
    public Task<Job?> CommentAsync(string id, string text, string by, CancellationToken cancellation)
    {
        var words = Text("text", text) ?? throw new BadInputException("A comment needs some text.");
        Job Commented(Job job, DateTimeOffset now) => job.Comments < MostComments
            ? job.After(StepKind.Commented, now, by, null, words) with { Comments = job.Comments + 1 }
            : throw new JobConflictException($"{job.Id} has {MostComments} comments, and can hold no more.");
        return ChangeAsync(id, Commented, cancellation);
    }

    /// <summary>For one that is closed already, it corrects what was found.</summary>
    /// <exception cref="JobConflictException">It is no longer of that version.</exception>
    public Task<Job?> CloseAsync(string id, int version, string found, string? note, string by, CancellationToken cancellation)
    {
        var words = Text("note", note);
        if (!Closing.Choices.Contains(found))
        {
            throw new BadInputException($"found is {Quoted.Text(found)}. Choose from {string.Join(", ", Closing.Choices)}.");
        }

        return found == Closing.Other && words is null
            ? throw new BadInputException("Say in the note what else was found.")
            : ChangeAsync(id, (job, now) => Closed(Unchanged(job, version), found, words, by, now), cancellation);
    }

    private static Job Closed(Job job, string found, string? note, string by, DateTimeOffset now)
    {
        if (job.State is JobState.Waiting or JobState.Confirmed || (job.State == JobState.Dismissed && found == Closing.Nothing))
        {
            return job.After(StepKind.Corrected, now, by, found, note) with { Closing = job.Closing! with { Found = found, Note = note } };
        }

        var closed = (job with { Acknowledged = job.Acknowledged ?? new(by, now) }).After(StepKind.Closed, now, by, found, note) with
        {
            State = JobState.Waiting,
            Closing = new(by, now, found, note, job.Finding.Fault, job.Finding.Severity),
            Repair = RepairCheck.NotSeenYet,
            Urgency = null,
            CheckedThrough = null,
            Ended = null,
        };

        // A false alarm would come back for ever. So the twin gets a second look, and not a third.
        return found == Closing.Nothing && job is { Closing.Found: Closing.Nothing, Stands: true }
            ? closed.After(StepKind.Dismissed, now, text: "Twice nothing was found. The job is reopened only if the fault gets worse.") with
            {
                State = JobState.Dismissed,
                Repair = null,
                Ended = now,
            }
            : closed;
    }

    private static Job Taken(Job job, string by, DateTimeOffset now) =>
        job.Acknowledged is null ? job.After(StepKind.Acknowledged, now, by) with { Acknowledged = new(by, now) } : job;

    private static Job MustBeOpen(Job job) =>
        job.State == JobState.Open ? job : throw new JobConflictException($"{job.Id} is no longer open. {LastStep(job)}");

    private static Job Unchanged(Job job, int version) => job.Version == version
        ? job
        : throw new JobConflictException($"{job.Id} has changed since you read it. {LastStep(job)} Look at it, and try again.");

    private static string LastStep(Job job) =>
        $"Its last step, number {job.Version}: {job.Steps[^1].Kind.ToString().ToLowerInvariant()} by {job.Steps[^1].By ?? "the twin"}.";

    private static string? Text(string what, string? text) =>
        string.IsNullOrWhiteSpace(text) ? null
        : text.ReplaceLineEndings("\n").Trim() is { Length: <= LongestText } lines
            && !lines.Any(character => char.IsControl(character) && character is not ('\n' or '\t')) ? lines
        : throw new BadInputException(
            $"{what} may have up to {LongestText} characters, and no control characters but line breaks and tabs.");

    private async Task<Job?> ChangeAsync(string id, Func<Job, DateTimeOffset, Job> change, CancellationToken cancellation)
    {
        while (await _book.FindAsync(id, cancellation) is { } held)
        {
            var changed = change(held.Value, clock.GetUtcNow());
            if ((ReferenceEquals(changed, held.Value) ? changed : await _book.TryWriteAsync(held, changed, cancellation)) is { } job)
            {
                if (job.Acknowledged is { } taken)
                {
                    await _acknowledgements.AcknowledgeAsync(job.Container, job.Alert, taken.By, cancellation);
                }

                return job;
            }
        }

        return null;
    }
}
