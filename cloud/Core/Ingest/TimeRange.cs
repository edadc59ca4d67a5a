namespace Reefer.Cloud.Core.Ingest;

/// <summary>A stretch of event time that includes both its ends. Stores keep milliseconds.</summary>
internal readonly record struct TimeRange(DateTimeOffset From, DateTimeOffset To)
{
    public static TimeRange All { get; } = new(DateTimeOffset.MinValue, DateTimeOffset.MaxValue);

    /// <summary>Null if they have no time in common.</summary>
    public TimeRange? Shared(TimeRange other) =>
        new TimeRange(From > other.From ? From : other.From, To < other.To ? To : other.To) is var both && both.From <= both.To
            ? both
            : null;

    /// <summary>What is left of the range for a reader that has come as far as <paramref name="reached"/>.</summary>
    public TimeRange After(DateTimeOffset? reached) => reached is { } time && time >= From
        ? this with { From = time < All.To.AddMilliseconds(-1) ? time.AddMilliseconds(1) : All.To }
        : this;
}
