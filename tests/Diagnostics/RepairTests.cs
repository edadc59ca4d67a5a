using Reefer.Diagnostics.Findings;
using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Tests;

public sealed class RepairTests
{
    private const double DoneDay = 5.04;

    private static readonly DateTimeOffset Done = Trips.Start.AddDays(DoneDay);

    [Theory]
    [InlineData(0, RepairVerdict.Confirmed, 18)]
    [InlineData(1.5, RepairVerdict.StillThere, 8)]
    [InlineData(0.9, RepairVerdict.StillThere, 12)]
    internal void A_repair_is_judged_by_what_is_left_of_the_fault_and_not_by_the_finding_that_lingers(
        double leftK, RepairVerdict expected, int withinHours)
    {
        var (verdict, hours) = FirstVerdict((day, value) => value + (day < 3 ? 0 : day < DoneDay ? 1.5 : leftK));

        Assert.Equal(expected, verdict);
        Assert.InRange(hours, 6, withinHours);
    }

    // The false readings from before it was caught raise a finding once more when it is freed. That must not turn the verdict.
    [Theory]
    [InlineData(DoneDay, RepairVerdict.Confirmed, 12)]
    [InlineData(100, RepairVerdict.StillThere, 8)]
    internal void A_stuck_sensor_is_judged_within_hours(double freedDay, RepairVerdict expected, int withinHours)
    {
        var (verdict, hours) = FirstVerdict((day, value) => day > 3 && day < freedDay ? -21.5 : value);

        Assert.Equal(expected, verdict);
        Assert.InRange(hours, 5, withinHours);
    }

    [Fact]
    public void Days_without_power_say_nothing_of_a_repair()
    {
        var twin = Before((day, value) => day > 3 ? value + 1.5 : value);
        Enumerable.Range(1, 72).Select(hour => new Sample(Done.AddHours(hour)) { [Channel.Mains] = 0, [Channel.ReturnC] = 15 })
            .Diagnose(twin);

        Assert.Equal(RepairCheck.NotSeenYet, twin.CheckRepair(Fault.SensorSupply, Done));
    }

    private static Diagnosis Before(Func<double, double?, double?> supplyC)
    {
        var twin = Trips.Sail(days: 14).With(Channel.SupplyC, supplyC).TakeWhile(sample => sample.Time < Done).Diagnose();
        Assert.Equal(Fault.SensorSupply, Assert.Single(twin.BareFindings, finding => finding.Cleared is null).Fault);
        return twin;
    }

    private static (RepairVerdict Verdict, int Hours) FirstVerdict(Func<double, double?, double?> supplyC)
    {
        var twin = Before(supplyC);
        return Trips.Sail(days: 14).With(Channel.SupplyC, supplyC).Where(sample => sample.Time >= Done).Chunk(60)
            .Select((hour, index) => (hour.Diagnose(twin).CheckRepair(Fault.SensorSupply, Done).Verdict, index + 1))
            .First(judged => judged.Verdict != RepairVerdict.Waiting);
    }
}
