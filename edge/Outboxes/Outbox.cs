using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Outboxes;

/// <summary>
/// What the shore has not yet acknowledged. An entry is added, committed, sealed (it may be sent), offered and acknowledged.
/// While the disk takes nothing, entries wait in memory and are sent from there. Safe for any thread.
/// </summary>
/// <remarks>
/// An acknowledged entry is deleted with the next commit, which spares the flash a write. If the agent dies in between, the entry
/// is sent again, and that changes nothing on shore. For the same reason seals are not stored: at a start, everything is sealed.
/// </remarks>
internal sealed partial class Outbox(OutboxFile file, ILogger logger)
{
    /// <summary>In each lane. Two weeks of samples, in about 4 MB.</summary>
    public const int MostUnsaved = 20_160;

    private const int ItemsAtOnce = 1_000;
    private const string ReplaceFolder = "When the shore has caught up, give the agent a new data folder.";

    private readonly LaneState[] _lanes = [.. Enum.GetValues<Lane>().Select(lane => new LaneState(lane, file.Newest(lane)))];
    private readonly Dictionary<string, string> _attached = [];
    private readonly Thinner _thinner = new(file);
    private bool _failing, _losing, _damaged, _holding;

    /// <summary>Held by whoever needs several calls to be one.</summary>
    public Lock Gate { get; } = new();

    /// <summary>Whether a sealed entry is still unacknowledged, other than those that wait for the shore's clock.</summary>
    public bool HasSealed => Locked(() => Array.Exists(_lanes, state => !state.IsEarly && state.Sealed > state.Acknowledged));

    /// <summary>Each lane's newest number.</summary>
    public long[] Marks => Locked(() => Array.ConvertAll(_lanes, state => state.Newest));

    /// <summary>After the clock was set back: samples up to a time are moved a little, as the shore may hold their times.</summary>
    public (DateTimeOffset Until, TimeSpan By) Overlap { get; set; }

    public void Add(IReadOnlyList<Sample> samples)
    {
        Sample Moved(Sample sample) => sample.Time <= Overlap.Until ? sample with { Time = sample.Time + Overlap.By } : sample;
        Add(Lane.Samples, samples.Count, EntryFormat.Of([.. samples.Select(Moved)]));
    }

    public void Add(Lane lane, int items, byte[] payload)
    {
        lock (Gate)
        {
            var state = _lanes[(int)lane];
            state.Unsaved.Enqueue(new Entry(lane, ++state.Newest, items, payload));
            if (state.Unsaved.Count > MostUnsaved)
            {
                state.Unsaved.Dequeue();
                if (!_losing)
                {
                    _losing = true;
                    LogLosing(logger, file.Path);
                }
            }
        }
    }

    /// <summary>Has a setting written by the next commit, in one transaction with the entries.</summary>
    public void Attach(string name, string value) => Locked(() => _attached[name] = value);

    /// <summary>Writes what has changed. A disk that fails is logged, and tried again at the next commit.</summary>
    public void Commit() => TryCommit(() => { });

    /// <summary>Makes room in a file that is nearly full.</summary>
    /// <returns>What that has cost, when it is time to say so.</returns>
    public Thinning? MakeRoom() => Locked(() => _thinner.MakeRoom(_lanes[(int)Lane.EarlySamples], _lanes[(int)Lane.Samples]));

    /// <summary>Lets everything that the lane holds be sent, but for what has no date yet.</summary>
    public void Seal(Lane lane)
    {
        lock (Gate)
        {
            var state = _lanes[(int)lane];
            state.Sealed = _holding && !state.IsEarly ? state.Trusted : state.Newest;
        }
    }

    public long SealedThrough(Lane lane) => Locked(() => _lanes[(int)lane].Sealed);

    /// <summary>Says after which entries the times may yet be corrected.</summary>
    /// <param name="hold">Whether those entries must not be sent until then.</param>
    public void Doubt(IReadOnlyList<long> after, bool hold)
    {
        lock (Gate)
        {
            _holding = hold;
            foreach (var state in _lanes)
            {
                // What the shore sends back while the time is unknown had a date when it left.
                state.Trusted = hold && state.IsEarly ? long.MaxValue : after[(int)state.Lane];
                state.Sealed = hold ? Math.Min(state.Sealed, state.Trusted) : state.Sealed;
            }
        }
    }

    /// <summary>Moves the times of the doubted entries that were never offered, and writes a setting: both, or neither.</summary>
    /// <param name="latest">If given, any other entry after this time is moved too.</param>
    /// <returns>How many samples were moved; null if the disk failed.</returns>
    public int? Redate(TimeSpan shift, DateTimeOffset? latest, string name, string value)
    {
        lock (Gate)
        {
            var samples = 0;
            Entry Moved(Entry entry)
            {
                var state = _lanes[(int)entry.Lane];
                var isWrong = entry.Number > state.Offered && (entry.Number > state.Trusted || EntryFormat.LastTime(entry) > latest);
                samples += isWrong && EntryFormat.HoldsSamples(entry.Lane) ? entry.Items : 0;
                return isWrong ? EntryFormat.Shifted(entry, shift) : entry;
            }

            return TryCommit(() =>
            {
                foreach (var state in _lanes)
                {
                    var after = latest is null ? Math.Max(state.Offered, state.Trusted) : state.Offered;
                    for (; Read(state.Lane, after, state.Newest, ItemsAtOnce) is [.., var last] entries; after = last.Number)
                    {
                        file.Put(entries.Select(Moved).Except(entries));
                    }
                }

                file.WriteSetting(name, value);
            }) ? samples : null;
        }
    }

    /// <summary>The lane's oldest sealed entries that are not acknowledged, until they hold <paramref name="enoughItems"/>.</summary>
    public IReadOnlyList<Entry> Oldest(Lane lane, int enoughItems)
    {
        lock (Gate)
        {
            var state = _lanes[(int)lane];
            if (state.Sealed <= state.Acknowledged)
            {
                return [];
            }

            var entries = Read(lane, state.Acknowledged, state.Sealed, enoughItems);
            var items = entries.Sum(entry => entry.Items);
            foreach (var entry in state.Unsaved.TakeWhile(entry => entry.Number <= state.Sealed && items < enoughItems))
            {
                entries.Add(entry);
                items += entry.Items;
            }

            // The sealed entries were lost from memory, so there is nothing to wait for.
            if (entries.Count == 0)
            {
                state.Acknowledged = state.Offered = state.Sealed;
            }

            return entries;
        }
    }

    /// <summary>The newest entry of samples, unless it is acknowledged or has no date yet.</summary>
    public Entry? NewestSamples()
    {
        lock (Gate)
        {
            var state = _lanes[(int)Lane.Samples];
            return state.Newest <= state.Acknowledged || (_holding && state.Newest > state.Trusted) ? null
                : state.Unsaved.LastOrDefault() ?? Read(Lane.Samples, state.Newest - 1, state.Newest, 1).FirstOrDefault();
        }
    }

    public void Offer(Lane lane, long through) => Locked(() => _lanes[(int)lane].Offered = Math.Max(_lanes[(int)lane].Offered, through));

    /// <summary>Lets go of the lane's entries up to a number.</summary>
    public void Acknowledge(Lane lane, long through)
    {
        lock (Gate)
        {
            var state = _lanes[(int)lane];
            state.Acknowledged = Math.Max(state.Acknowledged, through);
            while (state.Unsaved.TryPeek(out var entry) && entry.Number <= through)
            {
                state.Unsaved.Dequeue();
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "{Path} cannot be written: {Cause} Control goes on, and new samples wait in memory. {WayOut}")]
    private static partial void LogFailing(ILogger logger, string path, string cause, string wayOut);

    [LoggerMessage(LogLevel.Error, "Part of {Path} is damaged. What it held is lost, and the rest is sent. {WayOut}")]
    private static partial void LogDamaged(ILogger logger, string path, string wayOut);

    [LoggerMessage(LogLevel.Error, "{Path} still cannot be written, and the oldest samples in memory are being lost.")]
    private static partial void LogLosing(ILogger logger, string path);

    [LoggerMessage(LogLevel.Information, "{Path} can be written again.")]
    private static partial void LogRecovered(ILogger logger, string path);

    private T Locked<T>(Func<T> call)
    {
        lock (Gate)
        {
            return call();
        }
    }

    private List<Entry> Read(Lane lane, long after, long through, int enoughItems)
    {
        var entries = file.Read(lane, after, through, enoughItems, out var damaged);
        if (damaged && !_damaged)
        {
            _damaged = true;
            LogDamaged(logger, file.Path, ReplaceFolder);
        }

        return entries;
    }

    private bool TryCommit(Action more)
    {
        lock (Gate)
        {
            try
            {
                file.Transact(() =>
                {
                    WriteChanges();
                    more();
                });
            }
            catch (SqliteException problem)
            {
                if (!_failing)
                {
                    _failing = true;
                    LogFailing(logger, file.Path, problem.Message, OutboxFile.IsDamage(problem) ? ReplaceFolder : "Free some space.");
                }

                return false;
            }

            if (_failing && Array.Exists(_lanes, state => state.Unsaved.Count > 0))
            {
                _failing = _losing = false;
                LogRecovered(logger, file.Path);
            }

            _attached.Clear();
            foreach (var state in _lanes)
            {
                state.Unsaved.Clear();
                state.Deleted = state.Acknowledged;
            }

            return true;
        }
    }

    private void WriteChanges()
    {
        foreach (var state in _lanes.Where(state => state.Acknowledged > state.Deleted))
        {
            file.Delete(state.Lane, 0, state.Acknowledged);
        }

        file.Put(_lanes.SelectMany(state => state.Unsaved));
        foreach (var (name, value) in _attached)
        {
            file.WriteSetting(name, value);
        }
    }
}
