using System.Threading.Channels;
using Reefer.Telemetry.Samples;
using Channel = System.Threading.Channels.Channel;

namespace Reefer.Cloud.Server.Work;

/// <summary>
/// Work that follows an acknowledgement and never holds one up. A container waits its turn once, however many batches it has sent, so a
/// server that falls behind does more in each turn, and the list never grows beyond the fleet. No container has two turns at once.
/// While batches crowd in, turns give way to them for a time: a turn costs much the same for one sample as for sixty.
/// </summary>
internal sealed class FollowUps : IAsyncDisposable
{
    private static readonly TimeSpan LongestGivingWay = TimeSpan.FromSeconds(60), BetweenLooks = TimeSpan.FromMilliseconds(50);

    private readonly WorkCount _work;
    private readonly Func<bool> _isCrowded;
    private readonly Func<ContainerNumber, CancellationToken, Task> _follow;
    private readonly Action<ContainerNumber, Exception> _failed;
    private readonly Channel<Turn> _waiting = Channel.CreateUnbounded<Turn>();
    private readonly CancellationTokenSource _stopping = new();
    private readonly Lock _gate = new();

    // Every container that is waiting or has its turn, and whether it has been asked for since that turn began.
    private readonly Dictionary<ContainerNumber, bool> _asked = [];
    private readonly Task _running;

    public FollowUps(
        WorkCount work,
        int workers,
        Func<bool> isCrowded,
        Func<ContainerNumber, CancellationToken, Task> follow,
        Action<ContainerNumber, Exception> failed)
    {
        (_work, _isCrowded, _follow, _failed) = (work, isCrowded, follow, failed);
        _running = Task.WhenAll(Enumerable.Range(0, workers).Select(_ => Task.Run(WorkAsync)));
    }

    /// <summary>The containers that wait, or have their turn.</summary>
    public int Count => _asked.Count;

    /// <summary>How long the container that is next has waited.</summary>
    public TimeSpan Wait => _waiting.Reader.TryPeek(out var next) ? next.Waited : TimeSpan.Zero;

    public void Ask(ContainerNumber container)
    {
        lock (_gate)
        {
            if (!_asked.ContainsKey(container))
            {
                _work.Begin();
                _waiting.Writer.TryWrite(new Turn(container));
            }

            _asked[container] = true;
        }
    }

    /// <summary>Leaves what is undone to the next start.</summary>
    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await _running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stopping.Dispose();
    }

    private async Task WorkAsync()
    {
        while (true)
        {
            var turn = await _waiting.Reader.ReadAsync(_stopping.Token);
            while (_isCrowded() && turn.Waited < LongestGivingWay)
            {
                await Task.Delay(BetweenLooks, TimeProvider.System, _stopping.Token);
            }

            var container = turn.Container;
            lock (_gate)
            {
                _asked[container] = false;
            }

            try
            {
                await _follow(container, _stopping.Token);
            }
            catch (Exception problem) when (!_stopping.IsCancellationRequested)
            {
                _failed(container, problem);
            }

            EndTurn(container);
        }
    }

    private void EndTurn(ContainerNumber container)
    {
        lock (_gate)
        {
            if (_asked[container])
            {
                _waiting.Writer.TryWrite(new Turn(container));
            }
            else
            {
                _asked.Remove(container);
                _work.End();
            }
        }
    }

    private readonly record struct Turn(ContainerNumber Container)
    {
        private readonly long _askedAt = TimeProvider.System.GetTimestamp();

        public TimeSpan Waited => TimeProvider.System.GetElapsedTime(_askedAt);
    }
}
