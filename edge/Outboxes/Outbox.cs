using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;

namespace Reefer.Edge.Outboxes;

/// <summary>
/// What the shore has not yet acknowledged. An entry is added, committed, sealed (it may be sent) and acknowledged.
/// While the disk takes nothing, entries wait in memory and are sent from there. Safe for any thread.
/// </summary>
/// <remarks>
/// An acknowledged entry is deleted with the next commit, which spares the flash a write. If the agent dies in between, the entry
/// is sent again, and that changes nothing on shore. For the same reason seals are not stored: at a start, everything is sealed.
/// </remarks>
internal sealed partial class Outbox(OutboxFile file, ILogger logger)
{
    /// <summary>In each lane. Two weeks of samples, in about 6 MB.</summary>
    public const int MostUnsaved = 20_160;

    private const string ReplaceFolder = "When the shore has caught up, give the agent a new data folder.";

    private readonly Lock _lock = new();
    private readonly LaneState[] _lanes = [.. Enum.GetValues<Lane>().Select(lane => new LaneState(lane, file.Newest(lane)))];
    private bool _failing;
    private bool _losing;
    private bool _damaged;

    /// <summary>Whether a sealed entry is still unacknowledged.</summary>
    public bool HasSealed
    {
        get
        {
            lock (_lock)
            {
                return Array.Exists(_lanes, state => state.Sealed > state.Acknowledged);
            }
        }
    }

    public void Add(Lane lane, int items, byte[] payload)
    {
        lock (_lock)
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

    /// <summary>Writes what has changed. A disk that fails is logged, and tried again at the next commit.</summary>
    public void Commit()
    {
        lock (_lock)
        {
            try
            {
                var deleted = _lanes.Where(state => state.Acknowledged > state.Deleted).Select(state => (state.Lane, state.Acknowledged));
                file.Write(deleted, _lanes.SelectMany(state => state.Unsaved));
            }
            catch (SqliteException problem)
            {
                if (!_failing)
                {
                    _failing = true;
                    LogFailing(logger, file.Path, problem.Message, OutboxFile.IsDamage(problem) ? ReplaceFolder : "Free some space.");
                }

                return;
            }

            if (_failing && Array.Exists(_lanes, state => state.Unsaved.Count > 0))
            {
                _failing = _losing = false;
                LogRecovered(logger, file.Path);
            }

            foreach (var state in _lanes)
            {
                state.Unsaved.Clear();
                state.Deleted = state.Acknowledged;
            }
        }
    }

    /// <summary>Lets everything that the lane holds be sent.</summary>
    public void Seal(Lane lane)
    {
        lock (_lock)
        {
            _lanes[(int)lane].Sealed = _lanes[(int)lane].Newest;
        }
    }

    /// <summary>The lane's oldest sealed entries that are not acknowledged, until they hold <paramref name="enoughItems"/>.</summary>
    public IReadOnlyList<Entry> Oldest(Lane lane, int enoughItems)
    {
        lock (_lock)
        {
            var state = _lanes[(int)lane];
            if (state.Sealed <= state.Acknowledged)
            {
                return [];
            }

            var entries = file.Read(lane, state.Acknowledged, state.Sealed, enoughItems, out var damaged);
            if (damaged && !_damaged)
            {
                _damaged = true;
                LogDamaged(logger, file.Path, ReplaceFolder);
            }

            var items = entries.Sum(entry => entry.Items);
            foreach (var entry in state.Unsaved.TakeWhile(entry => entry.Number <= state.Sealed && items < enoughItems))
            {
                entries.Add(entry);
                items += entry.Items;
            }

            // The sealed entries were lost from memory, so there is nothing to wait for.
            if (entries.Count == 0)
            {
                state.Acknowledged = state.Sealed;
            }

            return entries;
        }
    }

    /// <summary>Lets go of the lane's entries up to a number.</summary>
    public void Acknowledge(Lane lane, long through)
    {
        lock (_lock)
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

    // Each mark is the number of an entry: Deleted ≤ Acknowledged ≤ Sealed ≤ Newest.
    private sealed class LaneState(Lane lane, long newest)
    {
        public Lane Lane { get; } = lane;

        public Queue<Entry> Unsaved { get; } = new();

        public long Newest { get; set; } = newest;

        public long Sealed { get; set; } = newest;

        public long Acknowledged { get; set; }

        public long Deleted { get; set; }
    }
}
