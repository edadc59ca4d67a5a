using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core.Records;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Forecasts.Weather;

/// <summary>The cells that have been fetched. They lie in the store, so that one call serves every container, worker and restart.</summary>
internal sealed partial class WeatherCache
{
    // The global weather models run every six hours. An older cell serves while no new one can be had, until it no longer reaches.
    private static readonly TimeSpan Fresh = TimeSpan.FromHours(6), Usable = TimeSpan.FromHours(48);

    private readonly RecordKind<CellWeather> _cells;
    private readonly CallBudget _budget;
    private readonly OpenMeteo _service;
    private readonly TimeProvider _clock;
    private readonly ShoreMetrics _metrics;
    private readonly ILogger _logger;

    public WeatherCache(
        IRecordStore records, WeatherService service, TimeProvider clock, ShoreMetrics metrics, ILogger<WeatherCache> logger)
    {
        (_cells, _budget) = (new(records, "weather-cell"), new(records, service.Limits, clock));
        (_service, _clock, _metrics, _logger) = (new OpenMeteo(service, _budget, clock), clock, metrics, logger);
    }

    /// <summary>
    /// Adds to <paramref name="known"/> the cells that it lacks, with null for those of which the store has nothing usable.
    /// </summary>
    public async Task ReadAsync(IEnumerable<GridCell> cells, Dictionary<GridCell, CellWeather?> known, CancellationToken cancellation)
    {
        var lacking = cells.Distinct().Where(cell => !known.ContainsKey(cell)).ToList();
        foreach (var (cell, stored) in lacking.Zip(await Several.SelectAsync(lacking, one => _cells.FindAsync("", one.Key, cancellation))))
        {
            known[cell] = IsWithin(Usable, stored?.Value) ? stored!.Value : null;
        }
    }

    /// <summary>
    /// Fetches those of the cells that are missing or stale in <paramref name="known"/>, as far as service and limits allow.
    /// </summary>
    /// <returns>False if only the minute's limit, or the run's time, was in the way: then it is worth waiting for the next run.</returns>
    public async Task<bool> RefreshAsync(
        IEnumerable<GridCell> cells, Dictionary<GridCell, CellWeather?> known, Func<bool> hasTime, CancellationToken cancellation)
    {
        var wanted = cells.Distinct().Where(cell => !IsWithin(Fresh, known[cell])).OrderBy(cell => known[cell] is not null);
        foreach (var group in wanted.Chunk(OpenMeteo.MostCells))
        {
            var (calls, moreSoon) = hasTime() ? await _budget.TakeAsync(group.Length, cancellation) : (0, true);
            if (calls > 0 && !await FetchAsync(group[..calls], known, cancellation))
            {
                break;
            }

            if (calls < group.Length)
            {
                return !moreSoon;
            }
        }

        return true;
    }

    /// <summary>Deletes what is too old among one page of cells.</summary>
    /// <returns>Where to go on; null after the last.</returns>
    public async Task<string?> PruneAsync(string? after, CancellationToken cancellation)
    {
        const int Page = 200;
        var page = await _cells.ListAsync("", KeyRange.All.After(after), Page, cancellation);
        foreach (var cell in page.Where(cell => !IsWithin(Usable, cell.Value)))
        {
            await _cells.DeleteAsync("", cell.Key, cell.Revision, cancellation);
        }

        return page.Count < Page ? null : page[^1].Key;
    }

    private bool IsWithin(TimeSpan age, CellWeather? weather) => (_clock.GetUtcNow() - weather?.Fetched)?.Duration() < age;

    private async Task<bool> FetchAsync(GridCell[] cells, Dictionary<GridCell, CellWeather?> known, CancellationToken cancellation)
    {
        try
        {
            var fetched = cells.Zip(await _service.FetchAsync(cells, cancellation)).ToList();
            await Task.WhenAll(fetched.Select(one => _cells.UpdateAsync("", one.First.Key, _ => one.Second, cancellation)));
            fetched.ForEach(one => known[one.First] = one.Second);
            _metrics.WeatherCells.Add(cells.Length);
            return true;
        }
        catch (WeatherException failure)
        {
            await _budget.PauseAsync(failure.Until, cancellation);
            _metrics.WeatherFailures.Add(1);
            LogFailed(failure.Message, IsoTime.Format(failure.Until));
            return false;
        }
    }

    [LoggerMessage(LogLevel.Warning, "The weather service failed. {Cause} Until {Until}, stored weather or the daily pattern serves.")]
    private partial void LogFailed(string cause, string until);
}
