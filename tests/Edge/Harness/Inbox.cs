using System.Threading.Channels;

namespace Reefer.Edge.Tests.Harness;

/// <summary>Things that arrive on other threads: all so far, or the next one, waited for with a deadline.</summary>
internal sealed class Inbox<T>
{
    private readonly Channel<T> _unread = Channel.CreateUnbounded<T>();
    private readonly List<T> _all = [];

    public IReadOnlyList<T> All
    {
        get
        {
            lock (_all)
            {
                return [.. _all];
            }
        }
    }

    public void Add(T item)
    {
        lock (_all)
        {
            _all.Add(item);
            _unread.Writer.TryWrite(item);
        }
    }

    public async Task<T> NextAsync(Func<T, bool>? wanted = null)
    {
        using var deadline = Rig.Deadline();
        while (true)
        {
            var item = await _unread.Reader.ReadAsync(deadline.Token);
            if (wanted?.Invoke(item) ?? true)
            {
                return item;
            }
        }
    }
}
