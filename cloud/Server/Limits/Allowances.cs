namespace Reefer.Cloud.Server.Limits;

/// <summary>
/// A leaky bucket for each key: <paramref name="burst"/> turns at once, and then one every <paramref name="interval"/>. All that is kept
/// of a key is the time at which its bucket will be empty again, and nothing once it is.
/// </summary>
internal sealed class Allowances<TKey>(TimeProvider clock, int burst, TimeSpan interval)
    where TKey : notnull
{
    private const int FewestSwept = 1024;

    private readonly long _origin = clock.GetTimestamp();
    private readonly Dictionary<TKey, TimeSpan> _emptyAt = [];
    private int _sweepAt = FewestSwept;

    /// <summary>Takes turns, due or not.</summary>
    /// <returns>How long to wait until they are due.</returns>
    public TimeSpan Reserve(TKey key, long turns = 1) => Take(key, turns, evenIfEarly: true);

    /// <summary>Takes a turn only if one is due.</summary>
    /// <returns>Zero if it was taken, or else how long it is until one is.</returns>
    public TimeSpan TryTake(TKey key) => Take(key, 1, evenIfEarly: false);

    /// <summary>Gives back a turn that was taken.</summary>
    public void Return(TKey key) => Take(key, -1, evenIfEarly: true);

    private TimeSpan Take(TKey key, long turns, bool evenIfEarly)
    {
        lock (_emptyAt)
        {
            var now = clock.GetElapsedTime(_origin);
            var emptyAt = (_emptyAt.TryGetValue(key, out var held) && held > now ? held : now) + (interval * turns);
            var wait = emptyAt - now - (interval * burst);
            if (wait <= TimeSpan.Zero || evenIfEarly)
            {
                _emptyAt[key] = emptyAt;
                Sweep(now);
            }

            return wait > TimeSpan.Zero ? wait : TimeSpan.Zero;
        }
    }

    private void Sweep(TimeSpan now)
    {
        if (_emptyAt.Count >= _sweepAt)
        {
            foreach (var (key, emptyAt) in _emptyAt)
            {
                _ = emptyAt <= now && _emptyAt.Remove(key);
            }

            _sweepAt = Math.Max(FewestSwept, 2 * _emptyAt.Count);
        }
    }
}
