using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Work;

/// <summary>Notices trips that another process has entered. A container in a depot sends no batch that would bring them up.</summary>
internal sealed partial class ReviewWatch : IAsyncDisposable
{
    private readonly CancellationTokenSource _stopping = new();
    private readonly ILogger _logger;
    private readonly PeriodicTimer _timer;
    private readonly Task _running;

    public ReviewWatch(IDiagnosisStore store, TimeProvider clock, Action<ContainerNumber> review, ILogger<ReviewWatch> logger)
    {
        (_logger, _timer) = (logger, new PeriodicTimer(Interval, clock));
        _running = Task.Run(() => WatchAsync(store, review));
    }

    public static TimeSpan Interval { get; } = TimeSpan.FromSeconds(10);

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await _running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _timer.Dispose();
        _stopping.Dispose();
    }

    // Each review is asked for once, so one that keeps failing does not fill the log.
    private async Task WatchAsync(IDiagnosisStore store, Action<ContainerNumber> review)
    {
        IReadOnlyList<Review> asked = [];
        while (await _timer.WaitForNextTickAsync(_stopping.Token).AsTask().ConfigureAwait(ConfigureAwaitOptions.ForceYielding))
        {
            try
            {
                var due = await store.ListReviewsAsync(_stopping.Token);
                foreach (var one in due.Except(asked))
                {
                    review(one.Container);
                }

                asked = due;
            }
            catch (Exception problem) when (!_stopping.IsCancellationRequested)
            {
                LogFailed(problem);
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "The containers that are due a new inspection could not be listed. It is tried again shortly.")]
    private partial void LogFailed(Exception problem);
}
