namespace Reefer.Edge.Uplinks;

/// <summary>
/// A bucket that holds a day's bytes and fills at that rate. What matters less stops at a higher level, so an alarm finds bytes left.
/// It starts at the level at which samples stop: restarting the agent buys none. For one thread at a time.
/// </summary>
/// <param name="perDay">Null for no limit.</param>
/// <param name="carried">The bytes so far, in both directions.</param>
internal sealed class ByteBudget(long? perDay, Func<long> carried, TimeProvider clock)
{
    /// <summary>The levels, as shares of the bucket, that each needs.</summary>
    public const double ForSamples = 0.5, ForPresent = 0.25, ForConnecting = 0.1, ForStaying = 0;

    private double _level = ForSamples;
    private long _carried, _stamp = clock.GetTimestamp();

    public bool IsLimited => perDay is not null;

    /// <summary>A batch may overdraw its level, but not as far as the next.</summary>
    public int LargestBatch => (int)Math.Min(BatchPacker.ByteLimit, perDay / 8 ?? long.MaxValue);

    /// <summary>How long until the bucket reaches a level; zero when it is there.</summary>
    public TimeSpan Until(double level)
    {
        if (perDay is not { } size)
        {
            return TimeSpan.Zero;
        }

        var (bytes, stamp) = (carried(), clock.GetTimestamp());
        _level = Math.Min(_level + clock.GetElapsedTime(_stamp, stamp).TotalDays, 1) - ((double)(bytes - _carried) / size);
        (_carried, _stamp) = (bytes, stamp);
        return _level >= level ? TimeSpan.Zero : TimeSpan.FromDays(Math.Min(level - _level, 1)) + TimeSpan.FromSeconds(1);
    }
}
