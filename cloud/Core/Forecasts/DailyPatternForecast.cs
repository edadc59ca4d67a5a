using Reefer.Cloud.Core.Ingest;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Forecasts;

/// <summary>
/// Tomorrow will be like the last three days: the container's own mean ambient temperature at each hour of the day.
/// It needs no network and tells nobody where the container is. It cannot foresee a front or a change of latitude.
/// </summary>
internal sealed class DailyPatternForecast(IStore store) : IForecastSource
{
    private const int Hours = 24;

    // Power is off for hours at a crane lift. Up to a quarter of the day is bridged by a straight line, which still shows its swing.
    private const int FewestHours = 18;

    private static readonly TimeSpan Memory = TimeSpan.FromDays(3);

    // A day of samples ends one sampling period short of a day, and some gateways sample hourly.
    private static readonly TimeSpan ShortestHistory = TimeSpan.FromHours(23);

    public async Task<Forecast?> ForecastAsync(
        ContainerNumber container, Sample newest, DateTimeOffset from, CancellationToken cancellation)
    {
        var range = new TimeRange(from - Memory, newest.Time);
        if (newest[Channel.AmbientC] is null
            || range.To - range.From < ShortestHistory
            || !(newest.Time - (await store.Containers.FindAsync(container, cancellation))?.First >= ShortestHistory))
        {
            return null;
        }

        var means = await ReadHourlyMeansAsync(container, range, cancellation);
        if (means.Count(mean => mean is not null) < FewestHours)
        {
            return null;
        }

        var start = new DateTimeOffset(from.UtcDateTime.Date.AddHours(from.UtcDateTime.Hour), TimeSpan.Zero);
        var steps = (int)Math.Ceiling((from + IForecastSource.Horizon - start).TotalHours);
        return new Forecast(start, 3600, [.. Enumerable.Range(start.Hour, steps + 1).Select(hour => At(means, hour % Hours))]);
    }

    private static double At(double?[] means, int hour)
    {
        var back = Enumerable.Range(0, Hours).First(hours => means[(hour - hours + Hours) % Hours] is not null);
        var ahead = Enumerable.Range(1, Hours).First(hours => means[(hour + hours) % Hours] is not null);
        var before = means[(hour - back + Hours) % Hours].GetValueOrDefault();
        var after = means[(hour + ahead) % Hours].GetValueOrDefault();
        return Math.Round(Math.Clamp(double.Lerp(before, after, (double)back / (back + ahead)), Forecast.MinimumC, Forecast.MaximumC), 1);
    }

    // Each mean is centred on its full hour, as the forecast's values are.
    private async Task<double?[]> ReadHourlyMeansAsync(ContainerNumber container, TimeRange range, CancellationToken cancellation)
    {
        var hours = new (double Sum, int Count)[Hours];
        await foreach (var sample in store.Samples.ReadAllAsync(container, range, cancellation))
        {
            if (sample[Channel.AmbientC] is { } ambientC)
            {
                ref var hour = ref hours[sample.Time.AddMinutes(30).Hour];
                hour = (hour.Sum + ambientC, hour.Count + 1);
            }
        }

        return [.. hours.Select(hour => hour.Count == 0 ? (double?)null : hour.Sum / hour.Count)];
    }
}
