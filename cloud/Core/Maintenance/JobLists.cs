using System.Globalization;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Records;
using Reefer.Models.Faults;
using static System.FormattableString;

namespace Reefer.Cloud.Core.Maintenance;

/// <summary>
/// The fleet's jobs in order. An entry is all in its key: the place, the job's id, and the write that put it there. It is made before
/// that write and removed after the next, so a crash can leave one too many and never one too few, and no key is ever used again.
/// </summary>
internal sealed class JobLists(IRecordStore records, TimeProvider clock)
{
    public const string Open = "open", Waiting = "waiting", Done = "done", Outcomes = "outcomes";

    /// <summary>In place of what was found, for a job that went away before anybody looked.</summary>
    public const string Unvisited = "unvisited";

    private const string Kind = "job-list";

    // An entry whose write has not come by then was left by a crash.
    private static readonly TimeSpan Patience = TimeSpan.FromHours(1);

    private readonly RecordKind<Made> _entries = new(records, Kind);

    /// <summary>The list of somebody's open jobs. Case does not count.</summary>
    public static string AssignedTo(string assignee) => "to:" + Secrets.Hash(assignee.Trim().ToUpperInvariant())[..20];

    public static List<JobEntry> EntriesOf(Job job) =>
        [.. PlacesOf(job).Select(place => new JobEntry(place.List, Invariant($"{place.Place}:{job.Id}:{job.Filed}")))];

    public Task AddAsync(JobEntry entry, CancellationToken cancellation) =>
        _entries.InsertAsync(entry.List, entry.Key, new(clock.GetUtcNow()), cancellation);

    public Task RemoveAsync(JobEntry entry, CancellationToken cancellation) =>
        _entries.DeleteAsync(entry.List, entry.Key, null, cancellation);

    /// <summary>Removes the entry unless it is the job's, or may be about to become so.</summary>
    /// <param name="job">As it was read after the entry.</param>
    public async Task TidyAsync(JobEntry entry, Job? job, CancellationToken cancellation)
    {
        if (!entry.IsOf(job) && (job?.Writes >= entry.Write
            || clock.GetUtcNow() - (await _entries.FindAsync(entry.List, entry.Key, cancellation))?.Value.At > Patience))
        {
            await RemoveAsync(entry, cancellation);
        }
    }

    // Past the kind, since parsing documents that are not wanted would be most of the work.
    public async Task<List<JobEntry>> ListAsync(string list, string? after, int limit, CancellationToken cancellation) =>
        [.. from one in await records.ListAsync(Kind, list, KeyRange.All.After(after), limit, cancellation)
            select new JobEntry(list, one.Key)];

    private static IEnumerable<(string List, string Place)> PlacesOf(Job job)
    {
        if (job is { State: JobState.Open, Urgency: { } urgency })
        {
            var due = RecordKey.OldestFirst(urgency.Due ?? DateTimeOffset.MaxValue);
            var (mildness, raised) = (9 - (int?)job.Finding.Severity ?? 8, RecordKey.OldestFirst(job.Finding.Raised));
            var place = Invariant($"{(int)urgency.Risk}:{due}{mildness}{raised}:{(job.Acknowledged is null ? "new" : "taken")}");
            yield return (Open, place);
            if (job.Assignee is { } assignee)
            {
                yield return (AssignedTo(assignee), place);
            }
        }
        else
        {
            yield return (job.Ended is null ? Waiting : Done, RecordKey.NewestFirst(job.Ended ?? job.Closing!.At));
        }

        if (job.Closing is { } closing)
        {
            yield return (Outcomes, $"{RecordKey.NewestFirst(closing.At)}:{FaultNames.Of(closing.Named)}:{closing.Found}");
        }
        else if (job.Ended is { } ended)
        {
            yield return (Outcomes, $"{RecordKey.NewestFirst(ended)}:{FaultNames.Of(job.Finding.Fault)}:{Unvisited}");
        }
    }

    private sealed record Made(DateTimeOffset At);
}

internal sealed record JobEntry(string List, string Key)
{
    public string Id => Part(^2);

    public long Write => long.Parse(Part(^1), CultureInfo.InvariantCulture);

    /// <summary>Of an open job, as is <see cref="IsNew"/>.</summary>
    public CargoRisk Risk => (CargoRisk)(Key[0] - '0');

    public bool IsNew => Part(2) == "new";

    /// <summary>Of an outcome.</summary>
    public (string Named, string Found) Outcome => (Part(1), Part(2));

    public bool IsOf(Job? job) => job is not null && JobLists.EntriesOf(job).Contains(this);

    private string Part(Index index)
    {
        Span<Range> parts = stackalloc Range[5];
        return Key[parts[..Key.AsSpan().Split(parts, ':')][index]];
    }
}
