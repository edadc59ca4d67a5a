using Reefer.Cloud.Core.Fleet;

namespace Reefer.Cloud.Core.Maintenance;

/// <summary>Reads the fleet's jobs. A page costs its own length, and counts cost a listing of keys.</summary>
internal sealed class JobQueue(JobBook book)
{
    private const int MostSearched = 10_000, MostCounted = 100_000;

    private const int SearchedAtOnce = 1000, AtOnce = 32;

    /// <param name="list">One of <see cref="JobLists"/>.</param>
    /// <param name="search">The start of a container's number or of its digits.</param>
    /// <returns>With the key to go on from. A page of a search may be short or empty and still have one.</returns>
    public async Task<(List<Job> Jobs, string? Next)> ListAsync(
        string list, string? search, string? after, int limit, CancellationToken cancellation)
    {
        var matches = FleetSearch.Matcher(search);
        List<(JobEntry Entry, Job Job)> found = [];
        for (var seen = 0; seen < MostSearched;)
        {
            var wanted = string.IsNullOrWhiteSpace(search) ? limit + 1 : SearchedAtOnce;
            var entries = await book.Lists.ListAsync(list, after, wanted, cancellation);
            foreach (var some in entries.Where(entry => matches(entry.Id)).Chunk(AtOnce))
            {
                var jobs = await Task.WhenAll(some.Select(entry => book.FindAsync(entry.Id, cancellation)));
                found.AddRange(some.Zip(jobs).Where(pair => IsListed(pair.Second?.Value, list) && (pair.First.IsOf(pair.Second!.Value)
                    || pair.Second.Value.Writes > pair.First.Write)).Select(pair => (pair.First, pair.Second!.Value)));
                found = [.. found.DistinctBy(one => one.Job.Id)];
                if (found.Count > limit)
                {
                    return ([.. found.Take(limit).Select(one => one.Job)], found[limit - 1].Entry.Key);
                }
            }

            (seen, after) = entries.Count < wanted ? (MostSearched, null) : (seen + wanted, entries[^1].Key);
        }

        return ([.. found.Select(one => one.Job)], after);
    }

    public async Task<JobCounts> CountAsync(CancellationToken cancellation)
    {
        var open = await EntriesAsync(JobLists.Open, MostCounted, cancellation);
        var waiting = await EntriesAsync(JobLists.Waiting, MostCounted, cancellation);
        var byRisk = Enum.GetValues<CargoRisk>().ToDictionary(risk => risk, risk => open.Count(entry => entry.Risk == risk));
        return new(open.Count, open.Count(entry => entry.IsNew), byRisk, waiting.Count);
    }

    public async Task<HitRate> HitRateAsync(CancellationToken cancellation) =>
        HitRate.Of([.. (await EntriesAsync(JobLists.Outcomes, HitRate.MostJobs, cancellation)).Select(entry => entry.Outcome)]);

    // A job that has moved within the list since its entry was read is shown where it was, so that it does not blink out of a page.
    private static bool IsListed(Job? job, string list) => job is not null && JobLists.EntriesOf(job).Exists(entry => entry.List == list);

    // A job that is being moved has two entries for a moment.
    private async Task<List<JobEntry>> EntriesAsync(string list, int most, CancellationToken cancellation) =>
        [.. (await book.Lists.ListAsync(list, null, most, cancellation)).DistinctBy(entry => entry.Id)];
}

/// <param name="ByRisk">Of the open ones, as is <paramref name="Unacknowledged"/>.</param>
internal sealed record JobCounts(int Open, int Unacknowledged, IReadOnlyDictionary<CargoRisk, int> ByRisk, int Waiting);
