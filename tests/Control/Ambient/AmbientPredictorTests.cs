using Reefer.Control.Ambient;
using Reefer.Models.Weather;
using Reefer.Telemetry.Messages;

namespace Reefer.Control.Tests.Ambient;

public class AmbientPredictorTests
{
    [Fact]
    public void Without_a_forecast_tomorrow_is_like_the_last_days()
    {
        var (predictor, weather) = (new AmbientPredictor(), new DailySine(20, 5));
        for (var second = 0; second < 3 * 86_400; second += 60)
        {
            predictor.Observe(Trips.Start.AddSeconds(second), weather.AmbientC(second), 60);
        }

        Assert.All(Enumerable.Range(0, 24), hour => Assert.Equal(
            weather.AmbientC(hour * 3600), predictor.Predict(Trips.Start.AddDays(3), weather.AmbientC(0), hour * 3600), tolerance: 1));
    }

    [Fact]
    public void A_forecast_is_drawn_to_the_units_own_sensor_and_is_dropped_once_it_has_run_out()
    {
        var predictor = new AmbientPredictor { Forecast = new Forecast(Trips.Start, 21_600, [10, 10, 10, 10, 10]) };

        Assert.Equal(14, predictor.Predict(Trips.Start, 14, 0));
        Assert.InRange(predictor.Predict(Trips.Start, 14, 23 * 3600), 10, 10.3);
        Assert.Equal(14, predictor.Predict(Trips.Start.AddDays(2), 14, 23 * 3600));
    }
}
