using System.Threading.Channels;
using Microsoft.Extensions.Time.Testing;

namespace Reefer.Cloud.Tests.Rig;

/// <summary>A clock that stands still, and tells a test when the server has begun to wait on it.</summary>
internal sealed class WallClock() : FakeTimeProvider(Shore.Start)
{
    private readonly Channel<TimeSpan> _waits = Channel.CreateUnbounded<TimeSpan>();

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = base.CreateTimer(callback, state, dueTime, period);
        _ = period == Timeout.InfiniteTimeSpan && _waits.Writer.TryWrite(dueTime);
        return timer;
    }

    public Task<TimeSpan> NextWaitAsync() => _waits.Reader.ReadAsync().AsTask().WaitAsync(Shore.Patience);
}
