using Reefer.Control.Baselines;
using Reefer.Control.Baselines.Study;
using Reefer.Models.Components;
using Reefer.Models.Profiles;

namespace Reefer.Control.Tests.Baselines;

public sealed class RefereeTests
{
    [Fact]
    public void Each_limit_is_timed_apart_and_the_middle_day_is_kept()
    {
        var referee = new Referee(setpointC: 5, TimeSpan.FromDays(3), stepS: 1800);
        for (var step = 0; step < 3 * 48; step++)
        {
            var cargoC = step switch { < 4 => 5.3, < 6 => 4.7, _ => 5.25 };
            var supplyC = step == 50 ? 2.5 : 5;
            referee.Add(new Moment(AirC: step is 10 or 11 ? 7.1 : 7, cargoC, supplyC, PowerW: step, FanShare: step % 2), supplyC);
        }

        var outcome = referee.Close(drawnJ: 7.2e6, endChargeJ: 3.6e6, compressorStarts: 0);

        Assert.Equal((3, 1, 0.5), (outcome.CargoOutsideH, outcome.AirAboveH, outcome.SupplyBelowH));
        Assert.Equal((4.7, 5.3, 7.1), (outcome.CargoMinC, outcome.CargoMaxC, outcome.AirMaxC));
        Assert.Equal((2.5, 3.75), (outcome.SupplyMinC, outcome.SupplyHourMinC));
        Assert.Equal((3, 50), (outcome.ChargedKwh, outcome.FansRunningPct));
        Assert.Equal((48, 95), (outcome.Day[0].PowerW, outcome.Day[^1].PowerW));
    }

    [Theory]
    [InlineData(1, 0.1, 2.7e6 + 2.1e6)]
    [InlineData(-1, 0.1, 2.1e6)]
    [InlineData(-1, -0.1, 0)]
    public void Warmth_left_at_the_end_is_charged_and_cold_earns_nothing(double floorK, double cargoK, double chargeJ) =>
        Assert.Equal(chargeJ, EndCharge.J(UnitProfile.StarCool.Box, new Cargo(21e6, 550), floorK, cargoK), tolerance: 1);
}
