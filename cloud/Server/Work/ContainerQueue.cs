using System.Threading.Channels;
using Reefer.Telemetry.Samples;
using Channel = System.Threading.Channels.Channel;

namespace Reefer.Cloud.Server.Work;

/// <summary>
/// Runs one container's jobs one at a time and in order, and different containers' side by side, so that their writes share a commit.
/// A full partition makes the caller wait, which for a unit means that its socket is not read: nothing is dropped.
/// </summary>
internal sealed class ContainerQueue : IAsyncDisposable
{
    private const int Partitions = 128;
    private const int JobsInPartition = 16;

    private readonly WorkCount _work;
    private readonly Channel<Job>[] _partitions =
        [.. Enumerable.Range(0, Partitions).Select(_ => Channel.CreateBounded<Job>(JobsInPartition))];
    private readonly Task _running;

    public ContainerQueue(WorkCount work)
    {
        _work = work;
        _running = Task.WhenAll(_partitions.Select(partition => Task.Run(() => DrainAsync(partition.Reader))));
    }

    /// <summary>Completes, or fails, with the job. A job that is queued runs even if its caller has gone.</summary>
    /// <exception cref="ChannelClosedException">The server is stopping.</exception>
    public async Task RunAsync(ContainerNumber container, Func<Task> action)
    {
        _work.Begin();
        try
        {
            var job = new Job(action, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
            await _partitions[(uint)container.GetHashCode() % Partitions].Writer.WriteAsync(job);
            await job.Done.Task;
        }
        finally
        {
            _work.End();
        }
    }

    /// <summary>Finishes the jobs that are queued.</summary>
    public async ValueTask DisposeAsync()
    {
        Array.ForEach(_partitions, partition => partition.Writer.TryComplete());
        await _running;
    }

    private static async Task DrainAsync(ChannelReader<Job> jobs)
    {
        await foreach (var job in jobs.ReadAllAsync())
        {
            try
            {
                await job.Action();
                job.Done.SetResult();
            }
            catch (Exception problem)
            {
                job.Done.SetException(problem);
            }
        }
    }

    private sealed record Job(Func<Task> Action, TaskCompletionSource Done);
}
