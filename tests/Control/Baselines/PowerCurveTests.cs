using Reefer.Control.Baselines;
using Reefer.Control.Baselines.Foresight;

namespace Reefer.Control.Tests.Baselines;

public sealed class PowerCurveTests
{
    private static readonly Performance Rest = new(0, 40, 0, 0, FanShare: 0), Stirring = new(-200, 240, 0, 0, FanShare: 1);

    [Fact]
    public void A_light_load_is_met_by_pulses_at_the_speed_of_best_yield()
    {
        Performance[] speeds = [new(1000, 840, -1, -1, 1), new(2000, 1040, -2, -2, 1), new(4000, 3040, -4, -4, 1)];

        var curve = new PowerCurve([[Rest], [Stirring], speeds], new VoyageLimits(IsChilled: false, LeastFanShare: 0));

        Assert.Equal((540, 0.5), (curve.At(1000).PowerW, curve.At(1000).FanShare));
        Assert.Equal(2040, curve.At(3000).PowerW);
        Assert.Equal(0, curve.IdleW);
    }

    [Fact]
    public void Chilled_cooling_ends_where_the_supply_air_meets_its_limit()
    {
        Performance[] speeds = [new(2000, 1000, -1, 0, 1), new(4000, 1500, -3, 0, 1), new(6000, 2000, -5, 0, 1)];

        Assert.Equal(3000, new PowerCurve([[Rest], speeds], new VoyageLimits(IsChilled: true, LeastFanShare: 0)).MostW);
    }

    [Fact]
    public void The_limit_on_mean_supply_air_caps_the_share_of_cooling()
    {
        Performance[] speeds = [new(2000, 1000, -2, -2, 1)];

        Assert.Equal(1000, new PowerCurve([[Rest], speeds], new VoyageLimits(IsChilled: true, LeastFanShare: 0)).MostW);
    }

    [Fact]
    public void Fans_that_must_run_a_share_of_the_time_cost_that_share()
    {
        var curve = new PowerCurve([[Rest], [Stirring], [new(2000, 1000, 0, 0, 1)]], new VoyageLimits(IsChilled: true, LeastFanShare: 0.5));

        Assert.Equal((-100, 140), (curve.IdleW, curve.At(-100).PowerW));
    }
}
