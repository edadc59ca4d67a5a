using Reefer.Control.Events;

namespace Reefer.Control.Tests.Events;

public sealed class StandingMatterTests
{
    [Fact]
    public void What_comes_and_goes_all_day_is_told_twice_an_hour_and_its_end_is_not_lost()
    {
        var matter = new StandingMatter();

        var told = Enumerable.Range(0, 1440).Count(minute => matter.IsNews(minute % 2 == 0 ? "On." : null, Trips.Start.AddMinutes(minute)));
        _ = Enumerable.Range(1440, 31).Count(minute => matter.IsNews("For good.", Trips.Start.AddMinutes(minute)));

        Assert.InRange(told, 48, 54);
        Assert.Equal("For good.", matter.Told);
    }
}
