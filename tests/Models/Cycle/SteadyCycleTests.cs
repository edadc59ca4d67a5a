using Reefer.Models.Cycle;
using Reefer.Models.Profiles;

namespace Reefer.Models.Tests.Cycle;

public class SteadyCycleTests
{
    private static readonly SteadyCycle Cycle = new(UnitProfile.StarCool);

    // The displacement was calibrated to these, so this guards the calibration and proves nothing of the model.
    [Theory]
    [InlineData(1.7, 11_500)]
    [InlineData(-18, 6500)]
    [InlineData(-29, 4000)]
    public void Full_speed_gives_the_published_capacity(double returnC, double publishedW) =>
        Assert.Equal(publishedW, Cycle.Settle(110, 2, 2, returnC, ambientC: 38).NetCoolingW, tolerance: 0.02 * publishedW);

    [Fact]
    public void Cooling_costs_more_in_warm_air_and_at_high_speed()
    {
        static double Performance(double hz, double ambientC) =>
            Cycle.Settle(hz, 1, 1, -20, ambientC).Flows is var flows ? flows.CoolingW / flows.CompressorW : 0;

        Assert.True(Performance(30, 10) > Performance(30, 30));
        Assert.True(Performance(30, 20) > Performance(90, 20));
    }
}
