using Microsoft.Data.Sqlite;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Outboxes;

/// <summary>
/// Makes room in a file that is nearly full, in the way that costs least and from the oldest samples on. Until then nothing is written
/// twice, which spares the flash. For one thread at a time.
/// </summary>
internal sealed class Thinner(OutboxFile file)
{
    private const double FullShare = 0.9;

    // Control waits for this. A file far over its limit takes several minutes' turns.
    private const int MostSteps = 50;

    // Under 1,000 bytes, beyond which SQLite gives a row a page of its own.
    private const int SamplesInEntry = 40;

    private static readonly TimeSpan BetweenReports = TimeSpan.FromDays(1);

    // The first stage only packs the minutes' entries together, and loses nothing. An hour is what a cold treatment's record needs.
    private static readonly (TimeSpan? Spacing, int Samples)[] Stages =
    [
        (TimeSpan.Zero, SamplesInEntry),
        (TimeSpan.FromMinutes(5), 5 * SamplesInEntry),
        (TimeSpan.FromMinutes(15), 3 * SamplesInEntry),
        (TimeSpan.FromHours(1), 4 * SamplesInEntry),
        (null, SamplesInEntry),
    ];

    // The last entry that each stage has been through.
    private readonly Dictionary<(Lane, int Stage), long> _done = [];
    private Thinning? _untold;
    private long? _toldAtEntry;

    /// <returns>What has been given up: at once the first time, and then once in a day's samples or when the outbox has emptied.</returns>
    public Thinning? MakeRoom(LaneState early, LaneState samples)
    {
        try
        {
            for (var steps = 0; steps < MostSteps && file.UsedShare > FullShare; steps++)
            {
                if (!Enumerable.Range(0, Stages.Length).Any(stage => Step(early, stage) || Step(samples, stage)))
                {
                    break;
                }
            }
        }
        catch (SqliteException)
        {
            // The step has changed nothing. The outbox logs a disk that fails.
        }

        if (_untold is null || (samples.Newest - _toldAtEntry < BetweenReports.TotalMinutes && samples.Acknowledged < samples.Sealed))
        {
            return null;
        }

        (var told, _untold, _toldAtEntry) = (_untold, null, samples.Newest);
        return told;
    }

    private static Entry Holding(Entry entry, Sample[] samples) => entry with { Items = samples.Length, Payload = EntryFormat.Of(samples) };

    private bool Step(LaneState lane, int stage)
    {
        var (spacing, enough) = Stages[stage];
        var after = Math.Max(_done.GetValueOrDefault((lane.Lane, stage)), lane.Offered);

        // Times that may yet be corrected do not share an entry with others. What is short of a step waits, unless that cuts it off.
        var isFenced = after < lane.Trusted && lane.Trusted < lane.Newest;
        var entries = file.Read(lane.Lane, after, isFenced ? lane.Trusted : lane.Newest, enough, out _);
        if (entries.Sum(entry => entry.Items) < enough && !(isFenced && lane.Newest - lane.Trusted >= enough))
        {
            return false;
        }

        List<Sample> before = [.. entries.SelectMany(entry => EntryFormat.TryRead(entry, EntryFormat.Samples) ?? [])];
        var kept = spacing switch
        {
            null => [],
            { Ticks: 0 } => before,
            { Ticks: var ticks } => [.. before.DistinctBy(sample => sample.Time.Ticks / ticks)],
        };
        var parts = kept.Chunk(Math.Max(SamplesInEntry, (kept.Count / Math.Max(entries.Count, 1)) + 1)).ToArray();
        if (kept.Count < before.Count || parts.Length < entries.Count)
        {
            file.Transact(() =>
            {
                file.Delete(lane.Lane, after, entries[^1].Number);
                file.Put(entries[^parts.Length..].Zip(parts, Holding));
            });
        }

        if (kept.Count < before.Count)
        {
            _untold = new Thinning(before.Count - kept.Count, before[0].Time, before[^1].Time, spacing).And(_untold);
        }

        _done[(lane.Lane, stage)] = entries.Count > 0 ? entries[^1].Number : lane.Trusted;
        return true;
    }
}
