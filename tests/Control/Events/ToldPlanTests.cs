using Reefer.Control.Events;
using Reefer.Control.Planning;
using Reefer.Numerics;
using Reefer.Telemetry.Messages;

namespace Reefer.Control.Tests.Events;

public sealed class ToldPlanTests
{
    [Fact]
    public void A_plan_reads_back_from_its_briefing_at_any_time_of_day()
    {
        var random = new SeededRandom(3);
        for (var trial = 0; trial < 300; trial++)
        {
            var start = new DateTimeOffset(2026, 3, 1, 0, 0, 0, TimeSpan.Zero).AddSeconds((int)random.Between(0, 86_400));
            var (watts, changes) = (2000.0, random.Between(0, 0.6));
            double Next() => watts = random.Between(0, 1) < changes ? 2000 * Math.Round(random.Between(-1, 1)) : watts;
            List<PlannedStep> steps =
                [.. Enumerable.Range(0, 24).Select(hour => new PlannedStep(start.AddHours(hour), 3600, Next(), 1, 1, 0, 0))];

            var told = ToldPlan.Of(new UnitEvent(start.AddSeconds(55), "plan", Briefings.Describe(new Plan(start, 1, steps))))!;

            Assert.InRange((start.AddDays(1) - told.Until).TotalSeconds, 0, 59);
            Assert.All(
                steps.Select(step => (Time: step.Start.AddMinutes(30), step.CoolingW)).Where(step => step.Time < told.KnownUntil),
                step => Assert.Equal(
                    step.CoolingW, told.Spans.SingleOrDefault(one => one.From < step.Time && step.Time < one.To)?.CoolingW ?? 0));
        }
    }

    [Theory]
    [InlineData("Cool all day.")]
    [InlineData("For 24 hours from 25:00 UTC: cool 01:00 to 02:00 at 1.0 kW.")]
    public void A_plan_in_other_words_is_passed_over(string text) => Assert.Null(ToldPlan.Of(new UnitEvent(default, "plan", text)));
}
