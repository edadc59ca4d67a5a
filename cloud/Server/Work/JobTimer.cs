using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Jobs;

namespace Reefer.Cloud.Server.Work;

/// <summary>Runs a job an interval after its last run ended. A run counts as work from the moment at which it is due.</summary>
internal sealed partial class JobTimer : IAsyncDisposable
{
    // A server that is restarted more often than a job's interval must still get to it.
    private static readonly TimeSpan LongestFirstWait = TimeSpan.FromMinutes(10);

    private readonly IPeriodicJob _job;
    private readonly WorkCount _work;
    private readonly ShoreMetrics _metrics;
    private readonly ILogger _logger;
    private readonly CancellationTokenSource _stopping = new();
    private readonly Lock _gate = new();
    private readonly ITimer _timer;
    private Task _running = Task.CompletedTask;
    private bool _stopped;

    public JobTimer(IPeriodicJob job, WorkCount work, ShoreMetrics metrics, ShoreOptions options)
    {
        (_job, _work, _metrics, _logger) = (job, work, metrics, options.Loggers.CreateLogger<JobTimer>());
        _timer = options.Clock.CreateTimer(_ => Start(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        _timer.Change(job.Interval < LongestFirstWait ? job.Interval : LongestFirstWait, Timeout.InfiniteTimeSpan);
    }

    public async ValueTask DisposeAsync()
    {
        lock (_gate)
        {
            _stopped = true;
        }

        await _stopping.CancelAsync();
        await _running;
        await _timer.DisposeAsync();
        _stopping.Dispose();
    }

    private void Start()
    {
        lock (_gate)
        {
            if (!_stopped)
            {
                _work.Begin();
                _running = Task.Run(RunAsync);
            }
        }
    }

    private async Task RunAsync()
    {
        try
        {
            await _job.RunAsync(_stopping.Token);
        }
        catch (Exception problem)
        {
            if (!_stopping.IsCancellationRequested)
            {
                _metrics.Failures.Add(1);
                LogFailed(problem, _job.Name);
            }
        }
        finally
        {
            _timer.Change(_job.Interval, Timeout.InfiniteTimeSpan);
            _work.End();
        }
    }

    [LoggerMessage(LogLevel.Error, "The {Job} job failed, and runs again at its next turn.")]
    private partial void LogFailed(Exception problem, string job);
}
