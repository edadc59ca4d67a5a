using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Forecasts.Weather;
using Reefer.Cloud.Core.Jobs;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Core.Settings;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Forecasts;

/// <summary>
/// Goes round the fleet, a part in each run, and sends a forecast to each container that is due one: the weather on its way, or else
/// what <paramref name="fallback"/> gives. Nothing else calls the weather service, so a slow one holds up this job alone.
/// </summary>
/// <param name="weather">Null when no service is configured.</param>
internal sealed partial class ForecastJob(
    IStore store,
    DesiredHandler desired,
    IWorkHost host,
    WeatherCache? weather,
    IForecastSource fallback,
    TimeProvider clock,
    ShoreMetrics metrics,
    ILogger<ForecastJob> logger) : IPeriodicJob
{
    // 600,000 containers take 120 runs. Each is due every six hours, so a round must take less than that.
    public const int PageSize = 100, PagesInRun = 50;

    public static readonly TimeSpan ShortestRound = TimeSpan.FromMinutes(15), LongestWait = TimeSpan.FromMinutes(10);

    private static readonly ParallelOptions SideBySide = new() { MaxDegreeOfParallelism = 8 };

    private readonly RecordKind<Round> _round = new(store.Records, "forecast-round");

    public string Name => JobNames.Forecasts;

    public TimeSpan Interval => TimeSpan.FromMinutes(1);

    public async Task RunAsync(CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var round = (await _round.FindAsync("", "", cancellation))?.Value;
        if (round is { IsOver: true } && (now - round.Began).Duration() < ShortestRound)
        {
            return;
        }

        await using var turn = await JobTurn.TakeAsync(store.Records, Name, clock, cancellation);
        if (turn is null)
        {
            return;
        }

        round = (await _round.FindAsync("", "", cancellation))?.Value;
        round = round is { IsOver: false } ? round : new Round(now) { PrunedTo = round?.PrunedTo };
        round = round with { PrunedTo = weather is null ? null : await weather.PruneAsync(round.PrunedTo, cancellation) };
        Dictionary<GridCell, CellWeather?> cells = [];
        for (var (pages, isWaiting) = (0, false); pages < PagesInRun && !isWaiting && !round.IsOver && turn.HasTime; pages++)
        {
            var page = await store.Containers.RangeAsync(KeyRange.All.After(round.After), PageSize, cancellation);
            isWaiting = !await ServeAsync(page, cells, turn, mayWait: !(now - round.Waiting >= LongestWait), cancellation);
            round = isWaiting
                ? round with { Waiting = round.Waiting ?? now }
                : round with { Waiting = null, IsOver = page.Count < PageSize, After = page.Count > 0 ? page[^1].Container.Value : null };
            await _round.UpdateAsync("", "", _ => round, cancellation);
        }
    }

    // False when the page has to wait for more calls. Those that were made are stored, so the next run gets further.
    private async Task<bool> ServeAsync(
        IReadOnlyList<ContainerSummary> page,
        Dictionary<GridCell, CellWeather?> cells,
        JobTurn turn,
        bool mayWait,
        CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var due = new (Sample Newest, WeatherOutlook? Outlook)?[page.Count];
        await ForEachAsync(page, async (index, container) =>
        {
            if (container.Latest is { } newest && now - newest.Time < DesiredState.ForecastInterval
                && (await store.Desired.ReadAsync(container.Container, cancellation)).WantsForecast(now))
            {
                var outlook = weather is null ? null : await WeatherOutlook.ReadAsync(store, container, newest.Time, now, cancellation);
                due[index] = (newest, outlook);
            }
        }, cancellation);

        if (weather is not null)
        {
            var outlooks = due.Select(one => one?.Outlook).OfType<WeatherOutlook>().ToList();
            await weather.ReadAsync(outlooks.SelectMany(outlook => outlook.Ahead.Concat(outlook.Behind)), cells, cancellation);
            var ahead = outlooks.SelectMany(outlook => outlook.Ahead);
            if (!await weather.RefreshAsync(ahead, cells, () => turn.HasTime, cancellation) && mayWait)
            {
                return false;
            }
        }

        await ForEachAsync(page, async (index, container) =>
        {
            if (due[index] is var (newest, outlook))
            {
                await SendAsync(container.Container, newest, outlook?.Compose(cells), cancellation);
            }
        }, cancellation);
        return true;
    }

    private async Task SendAsync(ContainerNumber container, Sample newest, Forecast? fromWeather, CancellationToken cancellation)
    {
        if ((fromWeather ?? await fallback.ForecastAsync(container, newest, clock.GetUtcNow(), cancellation)) is { } forecast)
        {
            await host.InTurnAsync(container, () => desired.SendForecastAsync(container, forecast, cancellation), cancellation);
            metrics.WeatherForecasts.Add(fromWeather is null ? 0 : 1);
        }
    }

    // One container's failure must not stop the round at its page for ever.
    private Task ForEachAsync(
        IReadOnlyList<ContainerSummary> page, Func<int, ContainerSummary, Task> work, CancellationToken cancellation) =>
        Parallel.ForAsync(0, page.Count, SideBySide, async (index, _) =>
        {
            try
            {
                cancellation.ThrowIfCancellationRequested();
                await work(index, page[index]);
            }
            catch (Exception problem) when (!cancellation.IsCancellationRequested)
            {
                metrics.Failures.Add(1);
                LogFailed(problem, page[index].Container);
            }
        });

    [LoggerMessage(LogLevel.Error, "{Container}: The forecast failed, and is tried again in the next round.")]
    private partial void LogFailed(Exception problem, ContainerNumber container);

    private sealed record Round(DateTimeOffset Began)
    {
        /// <summary>The last container that has been seen to.</summary>
        public string? After { get; init; }

        /// <summary>Since when the next page has waited for the minute's limit on calls.</summary>
        public DateTimeOffset? Waiting { get; init; }

        public bool IsOver { get; init; }

        public string? PrunedTo { get; init; }
    }
}
