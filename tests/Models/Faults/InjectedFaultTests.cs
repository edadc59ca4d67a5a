using Reefer.Models.Faults;
using Reefer.Telemetry;

namespace Reefer.Models.Tests.Faults;

public class InjectedFaultTests
{
    [Fact]
    public void A_fault_strikes_on_its_day_or_grows_over_its_hours()
    {
        var sudden = InjectedFault.Parse("condenser-fouling:0.4@6");
        var growing = InjectedFault.Parse("sensor-supply:-2@0.5+10h");

        Assert.Equal([0, 0.4], [sudden.SizeAt((6 * 86_400) - 1), sudden.SizeAt(6 * 86_400)]);
        Assert.Equal([0, -1, -2], [growing.SizeAt(12 * 3600), growing.SizeAt(17 * 3600), growing.SizeAt(30 * 3600)]);
    }

    [Theory]
    [InlineData("condenser-fouling", "NAME:SIZE@DAY")]
    [InlineData("condenser-fouling:0,4@6", "NAME:SIZE@DAY")]
    [InlineData("condenser-fouling:0.4@-1", "NAME:SIZE@DAY")]
    [InlineData("rust:0.4@6", "Choose from condenser-fouling, ")]
    [InlineData("unknown:0.4@6", "Choose from")]
    [InlineData("refrigerant-leak:40@6", "from 0 to 0.9")]
    public void A_wrong_fault_is_refused_with_the_way_out(string text, string advice) =>
        Assert.Contains(advice, Assert.Throws<BadInputException>(() => InjectedFault.Parse(text)).Message);
}
