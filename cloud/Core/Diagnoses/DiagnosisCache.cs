using Reefer.Diagnostics;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Diagnoses;

/// <summary>
/// The twins that were used last, so that a batch in order needs no restoring. A twin is taken out while it works and comes back
/// only after its result is committed, so one that failed halfway is never used again.
/// </summary>
internal sealed class DiagnosisCache(int capacity)
{
    private readonly Lock _gate = new();
    private readonly LinkedList<Entry> _oldestFirst = [];
    private readonly Dictionary<ContainerNumber, LinkedListNode<Entry>> _entries = [];

    /// <summary>The container's twin, if it is the one whose result ended the backlog before this one.</summary>
    public Diagnosis? Take(ContainerNumber container, DateTimeOffset? through)
    {
        lock (_gate)
        {
            if (!_entries.Remove(container, out var node))
            {
                return null;
            }

            _oldestFirst.Remove(node);
            return node.Value.Diagnosis.Through == through ? node.Value.Diagnosis : null;
        }
    }

    public void Return(ContainerNumber container, Diagnosis diagnosis)
    {
        lock (_gate)
        {
            _entries.Add(container, _oldestFirst.AddLast(new Entry(container, diagnosis)));
            if (_entries.Count > capacity)
            {
                _entries.Remove(_oldestFirst.First!.Value.Container);
                _oldestFirst.RemoveFirst();
            }
        }
    }

    private sealed record Entry(ContainerNumber Container, Diagnosis Diagnosis);
}
