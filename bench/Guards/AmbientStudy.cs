using Reefer.Control.Ambient;
using Reefer.Models;
using Reefer.Models.Weather;
using Reefer.Numerics;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Messages;

namespace Reefer.Bench.Guards;

/// <summary>
/// The error of the coming 24 hours' ambient, predicted each hour on measured weather. The forecasts are synthetic: the weather itself,
/// with the errors of <see cref="Forecasted"/>.
/// </summary>
internal static class AmbientStudy
{
    private const double HourS = Units.SecondsPerHour, StepS = 300;
    private const int TripDays = 14, ForecastHours = 168;
    private const double SensorNoiseK = 0.1;

    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private static readonly string[] Methods =
    [
        "As now", "As 24 h before", "Oscillator alone (the paper)", "Oscillator and sensor", "Fresh forecast alone",
        "Fresh forecast and sensor", "Ageing forecast alone", "Ageing forecast, sensor and oscillator",
    ];

    public static void Run()
    {
        var folder = Path.Combine(Environment.GetEnvironmentVariable("REEFER_REFERENCE_DATA") ?? "../shared/data", "weather");
        if (!Directory.Exists(folder))
        {
            Console.Error.WriteLine($"{folder} is absent. Set REEFER_REFERENCE_DATA to a folder with EPW or NDBC files in weather/.");
            Environment.Exit(2);
        }

        var files = Directory.GetFiles(folder).Order().ToList();
        var errors = files.Select(file => Errors(WeatherFile.Read(file))).ToList();
        Table.Head(["Root mean square error, K", .. files.Select(file => Path.GetFileNameWithoutExtension(file))]);
        foreach (var (method, name) in Methods.Index())
        {
            Table.Row([name, .. errors.Select(error => $"{error.RmsK[method]:F2}")]);
        }

        Table.Row(["Hours with a fresh forecast refused", .. errors.Select(error => $"{error.Refused} of {error.Hours}")]);
    }

    private static (double[] RmsK, int Refused, int Hours) Errors(WeatherSeries series)
    {
        var (squares, hours, refused) = (new double[Methods.Length], 0, 0);
        for (var day = 0; day + TripDays + 1 <= series.WholeDays; day += TripDays)
        {
            var (weather, random) = (new RecordedWeather(series, day), new SeededRandom(day));
            var oscillator = new DailyOscillator();
            AmbientPredictor own = new(), fresh = new(), ageing = new();
            var placeK = 1.5 * random.Normal();
            for (var elapsedS = 0.0; elapsedS < TripDays * Units.SecondsPerDay; elapsedS += StepS)
            {
                var (now, readC) = (Start.AddSeconds(elapsedS), weather.AmbientC(elapsedS) + (SensorNoiseK * random.Normal()));
                fresh.Forecast = elapsedS % (6 * HourS) == 0 ? Forecasted(weather, elapsedS, placeK, random) : fresh.Forecast;
                ageing.Forecast = elapsedS % ((ForecastHours - 24) * HourS) == 0 ? fresh.Forecast : ageing.Forecast;
                oscillator.Observe(now, readC, StepS);
                own.Observe(now, readC, StepS);
                fresh.Observe(now, readC, StepS);
                ageing.Observe(now, readC, StepS);
                if (elapsedS < Units.SecondsPerDay || elapsedS % HourS != 0)
                {
                    continue;
                }

                (hours, refused) = (hours + 1, refused + (fresh.Problem is null ? 0 : 1));
                for (var aheadS = HourS; aheadS <= Units.SecondsPerDay; aheadS += HourS)
                {
                    var then = now.AddSeconds(aheadS);
                    double?[] predictedC =
                    [
                        readC, weather.AmbientC(elapsedS + aheadS - Units.SecondsPerDay), oscillator.At(then),
                        own.Predict(now, readC, aheadS), fresh.Forecast?.At(then), fresh.Predict(now, readC, aheadS),
                        ageing.Forecast?.At(then), ageing.Predict(now, readC, aheadS),
                    ];
                    for (var method = 0; method < Methods.Length; method++)
                    {
                        squares[method] += Math.Pow((predictedC[method] ?? double.NaN) - weather.AmbientC(elapsedS + aheadS), 2) / 24;
                    }
                }
            }
        }

        return ([.. squares.Select(sum => Math.Sqrt(sum / hours))], refused, hours);
    }

    // Off by the container's place throughout, and by an error that lasts about 12 hours and grows from 0.7 K by 0.5 K a day.
    private static Forecast Forecasted(RecordedWeather weather, double fromS, double placeK, SeededRandom random)
    {
        var (ambientC, error, kept) = (new double[ForecastHours + 1], random.Normal(), Math.Exp(-1.0 / 12));
        for (var hour = 0; hour <= ForecastHours; hour++)
        {
            ambientC[hour] = weather.AmbientC(fromS + (hour * HourS)) - placeK + (error * (0.7 + (0.5 * hour / 24)));
            error = (kept * error) + (Math.Sqrt(1 - (kept * kept)) * random.Normal());
        }

        return new Forecast(Start.AddSeconds(fromS), (int)HourS, ambientC);
    }
}
