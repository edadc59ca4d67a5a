namespace Reefer.Reports.Trips;

/// <summary>A stretch without readings, from the last one before it to the first one after.</summary>
internal sealed record Gap(DateTimeOffset Start, DateTimeOffset End)
{
    // More than one reading is missing, by the intervals around it.
    private const double LeastIntervals = 2.5;
    private const int Neighbours = 5;

    private static readonly TimeSpan Shortest = TimeSpan.FromMinutes(15);

    // Samples that are on their way, or a unit that is plugged in a little late, leave no gap.
    private static readonly TimeSpan ShortestAtEnd = TimeSpan.FromHours(1);

    public double DurationS => (End - Start).TotalSeconds;

    /// <summary>With those between the ends of a trip and its record.</summary>
    public static List<Gap> In(IReadOnlyList<DateTimeOffset> times, DateTimeOffset start, DateTimeOffset end)
    {
        var usualS = times.Count > 1 ? times.Zip(times.Skip(1), (one, next) => (next - one).TotalSeconds).Take(Neighbours).Min() : 0;
        Gap[] IfLong(Gap gap) => gap.DurationS > Math.Max(ShortestAtEnd.TotalSeconds, LeastIntervals * usualS) ? [gap] : [];
        return [.. IfLong(new(start, times[0])), .. In(times), .. IfLong(new(times[^1], end))];
    }

    /// <param name="times">Oldest first.</param>
    public static List<Gap> In(IReadOnlyList<DateTimeOffset> times)
    {
        TimeSpan Step(int index) => times[index + 1] - times[index];
        TimeSpan Usual(int from) => Enumerable.Range(from, Neighbours).Where(index => index >= 0 && index + 1 < times.Count)
            .Select(Step).Order().ToList() is [_, ..] steps ? steps[(steps.Count - 1) / 2] : TimeSpan.Zero;
        bool IsGap(int index) => Step(index) >= Shortest && times.Count > 2
            && Step(index) > LeastIntervals * Usual(index - Neighbours) && Step(index) > LeastIntervals * Usual(index + 1);
        return [.. Enumerable.Range(0, times.Count - 1).Where(IsGap).Select(index => new Gap(times[index], times[index + 1]))];
    }
}
