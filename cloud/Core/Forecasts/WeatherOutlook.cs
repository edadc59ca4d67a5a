using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Forecasts.Tracks;
using Reefer.Cloud.Core.Forecasts.Weather;
using Reefer.Cloud.Core.Ingest;
using Reefer.Models.Faults;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Forecasts;

/// <summary>
/// The cells that one container will pass, and the forecast that their weather gives for it. Its ambient sensor sits among steel and
/// condensers, so the forecast is raised by what the sensor read over the weather in the last day. That also keeps it in the same terms
/// as the daily pattern, so that what the unit has learnt of one holds for the other.
/// </summary>
internal sealed class WeatherOutlook
{
    // Our estimates. A sensor that is further from the weather, or follows it less, is under deck or indoors.
    private const double MostOffsetK = 15, MostScatterK = 4;

    // It stays if it moves less than this in an hour.
    private const double StaysKm = 3;

    private const int FewestHours = 24, LongestGapHours = 6;

    private readonly DateTimeOffset _start;
    private readonly GridCell[] _ahead;
    private readonly List<(DateTimeOffset Time, Place Place, double AmbientC)> _readings = [];

    /// <param name="samples">Those of the last day, in time order.</param>
    public WeatherOutlook(Track track, IReadOnlyList<Sample> samples, DateTimeOffset now)
    {
        _start = new DateTimeOffset(now.UtcDateTime.Date.AddHours(now.UtcDateTime.Hour), TimeSpan.Zero);
        var steps = (int)Math.Ceiling((now + IForecastSource.Horizon - _start).TotalHours);
        var places = Enumerable.Range(0, steps + 2).Select(hour => track.At(_start.AddHours(hour))).ToList();
        _ahead = [.. places.Zip(places.Skip(1), (at, next) => at.KmTo(next) < StaysKm ? GridCell.Fine(at) : GridCell.Coarse(at))];
        foreach (var sample in samples.Reverse())
        {
            if ((_readings.Count == 0 || (_readings[^1].Time - sample.Time).TotalHours >= 1)
                && Motion.FixOf(sample) is { } place && sample[Channel.AmbientC] is { } ambientC)
            {
                _readings.Add((sample.Time, place, ambientC));
            }
        }
    }

    /// <summary>The cells that it needs, the nearest first.</summary>
    public IReadOnlyList<GridCell> Ahead => _ahead;

    /// <summary>Those that it has passed. They are of use if they are stored, and not worth a call.</summary>
    public IEnumerable<GridCell> Behind => _readings.SelectMany(read => new[] { GridCell.Fine(read.Place), GridCell.Coarse(read.Place) });

    /// <returns>Null for a container that has given no position in its last day of samples.</returns>
    public static async Task<WeatherOutlook?> ReadAsync(
        IStore store, ContainerSummary container, DateTimeOffset newest, DateTimeOffset now, CancellationToken cancellation)
    {
        var lastDay = new TimeRange(newest.AddDays(-1), newest);
        var samples = await store.Samples.ReadAllAsync(container.Container, lastDay, cancellation).ToListAsync(cancellation);
        if (Motion.Of(samples) is not { } motion)
        {
            return null;
        }

        var track = new Track(motion, await store.Trips.ReadEnteredAsync(container.Container, cancellation), now);
        return new WeatherOutlook(track, container.Faults.Contains(Fault.SensorAmbient) ? [] : samples, now);
    }

    /// <returns>Null if the weather is not known for a day ahead, or is not what the container meets.</returns>
    public Forecast? Compose(IReadOnlyDictionary<GridCell, CellWeather?> cells)
    {
        double? Air(GridCell cell, DateTimeOffset time) => cells.GetValueOrDefault(cell)?.At(time);

        var airC = Bridged([.. _ahead.Select((cell, hour) => Air(cell, _start.AddHours(hour)))]);
        var offsets = _readings
            .Select(read => read.AmbientC - (Air(GridCell.Fine(read.Place), read.Time) ?? Air(GridCell.Coarse(read.Place), read.Time)))
            .OfType<double>().ToList();
        var offsetK = Median(offsets);
        return airC.Count > FewestHours && Math.Abs(offsetK) <= MostOffsetK && Median([.. offsets.Select(Off)]) <= MostScatterK
            ? new Forecast(_start, 3600, [.. airC.Select(AsRead)])
            : null;

        double AsRead(double celsius) => Math.Round(Math.Clamp(celsius + offsetK, Forecast.MinimumC, Forecast.MaximumC), 1);
        double Off(double one) => Math.Abs(one - offsetK);
    }

    private static double Median(List<double> values)
    {
        values.Sort();
        return values.Count == 0 ? 0 : (values[(values.Count - 1) / 2] + values[values.Count / 2]) / 2;
    }

    // A short gap becomes a straight line, or a level one at the start. The forecast ends where a long one begins.
    private static List<double> Bridged(double?[] hours)
    {
        List<double> known = [];
        for (var hour = 0; hour < hours.Length && hour - known.Count <= LongestGapHours; hour++)
        {
            if (hours[hour] is { } after)
            {
                var (before, steps) = (known.Count > 0 ? known[^1] : after, hour - known.Count + 1);
                known.AddRange(Enumerable.Range(1, steps).Select(step => double.Lerp(before, after, (double)step / steps)));
            }
        }

        return known;
    }
}
