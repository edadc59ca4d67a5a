using Reefer.Control.Ambient;
using Reefer.Control.Voyages;
using Reefer.Models.Weather;
using Reefer.Numerics;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Messages;

namespace Reefer.Control.Tests.Ambient;

public class AmbientPredictorTests
{
    private const int HourS = 3600, DayS = 86_400;

    private static readonly Func<double, double> Sine = new DailySine(20, 5).AmbientC;

    private readonly NoticeBoard _notices = new();
    private readonly AmbientPredictor _predictor;
    private double _nowS;

    public AmbientPredictorTests() => _predictor = new AmbientPredictor(_notices);

    private DateTimeOffset Now => Trips.Start.AddSeconds(_nowS);

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    [InlineData(12)]
    [InlineData(19)]
    public void The_oscillator_locks_in_a_day_at_any_longitude(int shiftH)
    {
        double Weather(double elapsedS) => Sine(elapsedS + (shiftH * HourS));
        Follow(Weather, hours: 25);

        Assert.InRange(WorstK(Weather), 0, 0.3);
    }

    [Fact]
    public void Before_it_has_locked_it_is_no_worse_than_the_days_whole_range()
    {
        for (var hour = 0; hour < 24; hour++)
        {
            Follow(Sine, hours: 1);
            Assert.InRange(WorstK(Sine), 0, 10.5);
        }
    }

    [Fact]
    public void It_learns_the_shorter_days_of_a_ship_that_sails_east()
    {
        static double Weather(double elapsedS) => Sine(elapsedS * 1.025);
        Follow(Weather, hours: 4 * 24);
        var earlyK = WorstK(Weather);
        Follow(Weather, hours: 24 * 24);

        Assert.InRange(WorstK(Weather), 0, earlyK / 2);
    }

    [Fact]
    public void A_forecast_is_drawn_to_the_units_own_sensor_and_is_dropped_once_it_has_run_out()
    {
        var predictor = new AmbientPredictor { Forecast = new Forecast(Trips.Start, 21_600, [10, 10, 10, 10, 10]) };

        Assert.Equal(14, predictor.Predict(Trips.Start, 14, 0));
        Assert.InRange(predictor.Predict(Trips.Start, 14, 23 * 3600), 10, 10.3);
        Assert.Equal(14, predictor.Predict(Trips.Start.AddDays(2), 14, 23 * 3600));
    }

    [Fact]
    public void A_place_that_is_always_warmer_than_the_forecast_is_learned()
    {
        for (var day = 0; day < 4; day++)
        {
            _predictor.Forecast = Forecasted(elapsedS => Sine(elapsedS) - 4, hours: 48);
            Follow(Sine, hours: 24);
        }

        Assert.InRange(WorstK(Sine), 0, 0.2);
    }

    [Fact]
    public void The_oscillator_takes_over_as_a_forecast_ages()
    {
        // Each day it promises a cool evening that does not come.
        Follow(Sine, hours: 48);
        _predictor.Forecast = Forecasted(elapsedS => Sine(elapsedS) - (elapsedS % DayS == 18 * HourS ? 6 : 0), hours: 240);
        var believedK = new List<double>();
        for (var day = 0; day < 8; day++)
        {
            believedK.Add(Sine(_nowS + (18 * HourS)) - _predictor.Predict(Now, Sine(_nowS), 18 * HourS));
            Follow(Sine, hours: 24);
        }

        Assert.Equal(6, believedK[0], tolerance: 0.3);
        Assert.InRange(believedK[3], 2, 4);
        Assert.Equal(0, believedK[7], tolerance: 0.1);
        Assert.False(_predictor.HasForecastAt(Now));
        Assert.Empty(_notices.Standing);
    }

    [Fact]
    public void Where_a_forecast_ends_the_prediction_goes_on_without_a_step()
    {
        Follow(Sine, hours: 48);
        _predictor.Forecast = Forecasted(elapsedS => Sine(elapsedS) - ((elapsedS - _nowS) / HourS), hours: 6);

        Assert.Equal(_predictor.Predict(Now, Sine(_nowS), 6 * HourS), _predictor.Predict(Now, Sine(_nowS), (6 * HourS) + 60), 0.05);
        Assert.Equal(Sine(_nowS), _predictor.Predict(Now, Sine(_nowS), DayS), tolerance: 0.5);
    }

    [Theory]
    [InlineData(new[] { 55.0, 55, 55 }, "37 K warmer than the ambient sensor")]
    [InlineData(new[] { -20.0, -20, -20 }, "38 K colder than the ambient sensor")]
    [InlineData(new[] { 18.0, 18, -10, 18 }, "changes by 28 K within 1 h")]
    [InlineData(new[] { 18.0, 8, -2, -12, -22 }, "changes by 40 K within 4 h")]
    [InlineData(new[] { 18, double.NaN }, "from -60 to 60")]
    [InlineData(new double[0], "from 2 to")]
    public void An_absurd_forecast_is_refused_with_its_reason_until_a_sound_one_comes(double[] ambientC, string reason)
    {
        Follow(Sine, hours: 46.5);
        _predictor.Forecast = new Forecast(Now, HourS, ambientC);
        Follow(Sine, hours: 0.1);

        Assert.Contains(reason, Assert.Single(_notices.Standing).Text, StringComparison.Ordinal);
        Assert.False(_predictor.HasForecastAt(Now));
        Assert.InRange(WorstK(Sine), 0, 0.3);

        _predictor.Forecast = Forecasted(Sine, hours: 48);
        Follow(Sine, hours: 0.1);
        Assert.Empty(_notices.Standing);
        Assert.True(_predictor.HasForecastAt(Now));
    }

    [Fact]
    public void Under_an_absurd_forecast_a_voyage_goes_as_it_would_without_one()
    {
        Voyage misled = new(Trips.Of(-20, 10), ControllerKind.Mpc), alone = new(Trips.Of(-20, 10), ControllerKind.Mpc);
        misled.Controller.Forecast = new Forecast(Trips.Start, 21_600, [50, 50, 50, 50, 50]);

        Assert.Equal(alone.Run(days: 0.5), misled.Run(days: 0.5));
        Assert.Equal("forecast", Assert.Single(misled.Controller.Notices).Kind);
        Assert.Equal(0, misled.Controller.PlansOnForecast);
    }

    [Fact]
    public void Without_its_sensor_the_day_goes_on_and_a_forecast_still_counts()
    {
        Follow(Sine, hours: 48);
        _nowS += 39 * HourS;
        Assert.Equal(Sine(_nowS), _predictor.Step(Now, null, 5)!.Value, tolerance: 0.3);

        _predictor.Forecast = Forecasted(elapsedS => Sine(elapsedS) + 7, hours: 48);
        var nowC = _predictor.Step(Now, null, 5)!.Value;
        Assert.Equal(Sine(_nowS) + 7, nowC, tolerance: 0.1);
        Assert.Equal(Sine(_nowS + (12 * HourS)) + 7, _predictor.Predict(Now, nowC, 12 * HourS), tolerance: 0.1);
    }

    [Fact]
    public void Gaps_and_jumps_of_the_clock_never_give_a_wild_prediction()
    {
        var random = new SeededRandom(11);
        for (var leg = 0; leg < 300; leg++)
        {
            _nowS += random.Between(-1, 1) * Math.Pow(10, random.Between(2, 8));
            Follow(Sine, hours: random.Between(0.1, 30));
            Assert.InRange(WorstK(Sine), 0, 16);
        }
    }

    [Theory]
    [InlineData("miami.epw")]
    [InlineData("new-york.epw")]
    public void On_measured_weather_it_beats_taking_tomorrow_for_today(string name)
    {
        var weather = new RecordedWeather(WeatherFile.Read(Checkout.ReferenceData($"weather/{name}")));
        var (ours, naive) = (0.0, 0.0);
        Follow(weather.AmbientC, hours: 24);
        for (var round = 0; round < 400; round++)
        {
            Follow(weather.AmbientC, hours: 7);
            for (var aheadS = HourS; aheadS <= DayS; aheadS += HourS)
            {
                ours += Math.Pow(_predictor.Predict(Now, weather.AmbientC(_nowS), aheadS) - weather.AmbientC(_nowS + aheadS), 2);
                naive += Math.Pow(weather.AmbientC(_nowS + aheadS - DayS) - weather.AmbientC(_nowS + aheadS), 2);
            }
        }

        Assert.InRange(Math.Sqrt(ours / naive), 0, 0.92);
    }

    private Forecast Forecasted(Func<double, double> weather, int hours) =>
        new(Now, HourS, [.. Enumerable.Range(0, hours + 1).Select(hour => weather(_nowS + (hour * HourS)))]);

    private void Follow(Func<double, double> weather, double hours)
    {
        for (var minute = 0; minute < hours * 60; minute++)
        {
            _nowS += 60;
            _predictor.Step(Now, weather(_nowS), 60);
        }
    }

    private double WorstK(Func<double, double> weather) => Enumerable.Range(0, 25)
        .Max(hour => Math.Abs(_predictor.Predict(Now, weather(_nowS), hour * HourS) - weather(_nowS + (hour * HourS))));
}
