namespace Reefer.Edge.Tests.Harness;

/// <summary>A gateway's clock, which may be wrong and may be set, beside a counter that runs steadily.</summary>
internal sealed class GatewayClock(TimeProvider truth) : TimeProvider
{
    public TimeSpan Ahead { get; set; }

    public override long TimestampFrequency => truth.TimestampFrequency;

    public void Set(DateTimeOffset time) => Ahead = time - truth.GetUtcNow();

    public override DateTimeOffset GetUtcNow() => truth.GetUtcNow() + Ahead;

    public override long GetTimestamp() => truth.GetTimestamp();

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        truth.CreateTimer(callback, state, dueTime, period);
}
