using System.Globalization;
using Reefer.Cloud.Core.Records;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Maintenance;

/// <summary>Keeps jobs, their histories and their lists. A change takes effect with the one write of the job's own record.</summary>
internal sealed class JobBook(IRecordStore records, TimeProvider clock)
{
    private const int MostStepsShown = 1000;

    private readonly RecordKind<Job> _jobs = new(records, "job");
    private readonly RecordKind<JobStep> _steps = new(records, "job-step");

    public JobLists Lists { get; } = new(records, clock);

    /// <returns>Null if there is none, as under an id that is not valid.</returns>
    public async Task<Stored<Job>?> FindAsync(string id, CancellationToken cancellation) =>
        Job.ParseId(id) is var (container, number) ? await _jobs.FindAsync(container.Value, NewestFirst(number), cancellation) : null;

    /// <summary>A container's, newest first.</summary>
    /// <param name="after">The key of the last one of the page before.</param>
    public Task<IReadOnlyList<Stored<Job>>> ReadAsync(
        ContainerNumber container, string? after, int limit, CancellationToken cancellation) =>
        _jobs.ListAsync(container.Value, KeyRange.All.After(after), limit, cancellation);

    /// <summary>Oldest first.</summary>
    public async Task<List<JobStep>> HistoryAsync(Job job, CancellationToken cancellation)
    {
        var earlier = KeyRange.All.After(NewestFirst(job.Steps[0].Number));
        var filed = await _steps.ListAsync(job.Id, earlier, MostStepsShown - job.Steps.Count, cancellation);
        return [.. filed.Select(step => step.Value).Reverse(), .. job.Steps];
    }

    /// <param name="held">What <paramref name="job"/> was made from; null for a new one.</param>
    /// <returns>The job as it is stored; null if another writer came first.</returns>
    public async Task<Job?> TryWriteAsync(Stored<Job>? held, Job job, CancellationToken cancellation)
    {
        var before = held?.Value;
        if (before is not null && job.Version > before.Version)
        {
            foreach (var step in before.Steps)
            {
                await _steps.InsertAsync(job.Id, NewestFirst(step.Number), step, cancellation);
            }

            job = job with { Steps = [.. job.Steps.Where(step => step.Number > before.Version)] };
        }

        var old = before is null ? [] : JobLists.EntriesOf(before);
        var moves = !JobLists.EntriesOf(job).SequenceEqual(old);
        job = job with { Writes = job.Writes + 1, Filed = moves ? job.Writes + 1 : job.Filed };
        var added = moves ? JobLists.EntriesOf(job) : [];
        await Task.WhenAll(added.Select(entry => Lists.AddAsync(entry, cancellation)));

        // A caller who hangs up from here on must not leave entries behind.
        var revision = held is null
            ? await _jobs.InsertAsync(job.Container, NewestFirst(job.Number), job, CancellationToken.None)
            : await _jobs.ReplaceAsync(job.Container, held.Key, job, held.Revision, CancellationToken.None);
        if (revision is null)
        {
            var winner = (await FindAsync(job.Id, CancellationToken.None))?.Value;
            await Task.WhenAll(added.Select(entry => Lists.TidyAsync(entry, winner, CancellationToken.None)));
            return null;
        }

        await Task.WhenAll((moves ? old : []).Select(entry => Lists.RemoveAsync(entry, CancellationToken.None)));
        return job;
    }

    private static string NewestFirst(int number) => (Job.MostNumber - number).ToString("D6", CultureInfo.InvariantCulture);
}
