using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Diagnoses;

/// <summary>
/// The twins that were used last, so that a batch in order needs no restoring. A twin is taken out while it works and comes back
/// only after its result is committed, so one that failed halfway is never used again. A fleet reports in rounds, so when
/// the cache is full a newcomer replaces only a twin that has long been idle: else each would be gone just before its next turn.
/// </summary>
internal sealed class DiagnosisCache(int capacity)
{
    private const int IdleRounds = 20;

    private readonly Lock _gate = new();
    private readonly LinkedList<Entry> _oldestFirst = [];
    private readonly Dictionary<ContainerNumber, LinkedListNode<Entry>> _entries = [];
    private long _returns;

    /// <summary>The container's twin, if its result is the one that is stored: another worker may have written since.</summary>
    public WatchedTwin? Take(ContainerNumber container, long revision)
    {
        lock (_gate)
        {
            if (!_entries.Remove(container, out var node))
            {
                return null;
            }

            _oldestFirst.Remove(node);
            return node.Value.Revision == revision ? node.Value.Twin : null;
        }
    }

    public void Return(ContainerNumber container, WatchedTwin twin, long revision)
    {
        lock (_gate)
        {
            if (_entries.Remove(container, out var other))
            {
                _oldestFirst.Remove(other);
            }

            _returns++;
            if (_entries.Count >= capacity && _returns - _oldestFirst.First!.Value.ReturnedAt > IdleRounds * capacity)
            {
                _entries.Remove(_oldestFirst.First.Value.Container);
                _oldestFirst.RemoveFirst();
            }

            if (_entries.Count < capacity)
            {
                _entries.Add(container, _oldestFirst.AddLast(new Entry(container, twin, revision, _returns)));
            }
        }
    }

    private sealed record Entry(ContainerNumber Container, WatchedTwin Twin, long Revision, long ReturnedAt);
}
