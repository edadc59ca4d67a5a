namespace Reefer.Edge.Drivers;

/// <summary>How much time passes for a simulated unit from one reading to the next.</summary>
internal sealed class ReadingGaps(DateTimeOffset start)
{
    // A longer gap between two readings is a clock that was set, and no time passes for the unit.
    private static readonly TimeSpan LongestGap = TimeSpan.FromHours(1);

    private DateTimeOffset _lastRead = start;

    public TimeSpan Until(DateTimeOffset time)
    {
        var gap = time - _lastRead;
        _lastRead = time;
        return gap <= LongestGap ? gap : TimeSpan.Zero;
    }
}
