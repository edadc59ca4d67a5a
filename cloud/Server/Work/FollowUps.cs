using System.Threading.Channels;
using Reefer.Telemetry.Samples;
using Channel = System.Threading.Channels.Channel;

namespace Reefer.Cloud.Server.Work;

/// <summary>
/// Work that follows an acknowledgement and never holds one up. A container waits its turn once, however many batches it has sent, so a
/// server that falls behind does more in each turn, and the list never grows beyond the fleet. No container has two turns at once.
/// </summary>
internal sealed class FollowUps : IAsyncDisposable
{
    private readonly WorkCount _work;
    private readonly Func<ContainerNumber, CancellationToken, Task> _follow;
    private readonly Action<ContainerNumber, Exception> _failed;
    private readonly Channel<ContainerNumber> _waiting = Channel.CreateUnbounded<ContainerNumber>();
    private readonly CancellationTokenSource _stopping = new();
    private readonly Lock _gate = new();

    // Every container that is waiting or has its turn, and whether it has been asked for since that turn began.
    private readonly Dictionary<ContainerNumber, bool> _asked = [];
    private readonly Task _running;

    public FollowUps(
        WorkCount work, int workers, Func<ContainerNumber, CancellationToken, Task> follow, Action<ContainerNumber, Exception> failed)
    {
        (_work, _follow, _failed) = (work, follow, failed);
        _running = Task.WhenAll(Enumerable.Range(0, workers).Select(_ => Task.Run(WorkAsync)));
    }

    public void Ask(ContainerNumber container)
    {
        lock (_gate)
        {
            if (!_asked.ContainsKey(container))
            {
                _work.Begin();
                _waiting.Writer.TryWrite(container);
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
            var container = await _waiting.Reader.ReadAsync(_stopping.Token);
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
                _waiting.Writer.TryWrite(container);
            }
            else
            {
                _asked.Remove(container);
                _work.End();
            }
        }
    }
}
