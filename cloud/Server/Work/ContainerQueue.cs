using System.Threading.Channels;
using System.Threading.RateLimiting;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Work;

/// <summary>
/// Runs one container's jobs one at a time and in order, and different containers' side by side, so that their writes share a commit.
/// When too much is under way the caller waits, which for a unit means that its socket is not read: nothing is dropped.
/// </summary>
internal sealed class ContainerQueue(WorkCount work) : IAsyncDisposable
{
    // A sample takes some 30 times the memory once it is decoded. This is room for 4,000 single samples, or for 16 of the largest batches.
    private const int Places = 8192, BytesInPlace = 64, MostPlacesOfJob = Places / 16;

    private readonly ConcurrencyLimiter _room = new(new() { PermitLimit = Places, QueueLimit = int.MaxValue });
    private readonly Lock _gate = new();

    // The end of the last job of each container that has one.
    private readonly Dictionary<ContainerNumber, Task> _last = [];
    private bool _isClosed;

    /// <summary>The containers with a job that waits or runs.</summary>
    public int Count => _last.Count;

    /// <summary>Completes, or fails, with the job.</summary>
    /// <param name="bytes">The size of the payload that it decodes.</param>
    /// <exception cref="ChannelClosedException">The server is stopping.</exception>
    public async Task RunAsync(ContainerNumber container, Func<Task> action, int bytes = 0)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Task? before;
        lock (_gate)
        {
            before = _isClosed ? throw new ChannelClosedException() : _last.GetValueOrDefault(container);
            _last[container] = done.Task;
        }

        work.Begin();
        try
        {
            await (before ?? Task.CompletedTask);
            using var place = await _room.AcquireAsync(Math.Min(1 + (bytes / BytesInPlace), MostPlacesOfJob));
            await action();
        }
        finally
        {
            lock (_gate)
            {
                if (_last[container] == done.Task)
                {
                    _last.Remove(container);
                }
            }

            done.SetResult();
            work.End();
        }
    }

    /// <summary>Finishes the jobs that are queued.</summary>
    public async ValueTask DisposeAsync()
    {
        Task[] last;
        lock (_gate)
        {
            (_isClosed, last) = (true, [.. _last.Values]);
        }

        await Task.WhenAll(last);
        await _room.DisposeAsync();
    }
}
