using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Health;
using Reefer.Diagnostics.Prognosis;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Tests.Prognosis;

public sealed class OutlookTests
{
    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly Duty Frozen = new(-20, 28, -20, CoolingW: 2600, MeanHz: 38, HighestHz: 110);

    [Fact]
    public void A_valve_that_slowly_blocks_loses_the_set_point_within_the_range_given_days_before()
    {
        var scenario = new Scenario(Start, -20, new DailySine(28, 3))
        {
            Individual = true,
            Seed = 7,
            CargoKg = 5000,
            Faults = [InjectedFault.Parse("expansion-valve:1@4+240h")],
        };
        var samples = new Voyage(scenario, ControllerKind.Pi).Sail(TimeSpan.FromDays(15)).ToList();
        var failed = samples.FindLast(sample => sample[Channel.ReturnC] < -18.5).Time;
        var diagnosis = new Diagnosis(UnitProfile.StarCool);

        samples.FindAll(sample => sample.Time < failed.AddDays(-3)).ForEach(sample => diagnosis.Observe(sample));

        var days = diagnosis.Findings[0].DaysToFailure!;
        Assert.InRange(days.Least, 0, 3);
        Assert.InRange(days.Most!.Value, 3, 12);
    }

    [Fact]
    public void A_larger_or_faster_fault_leaves_fewer_days()
    {
        var (usual, larger, faster) = (Of(0.3, 0.04), Of(0.5, 0.04), Of(0.3, 0.08));

        Assert.All([larger, faster], worse => Assert.True(worse.Least < usual.Least && worse.Most < usual.Most, $"{worse}, {usual}"));
    }

    [Fact]
    public void A_fault_that_has_stopped_growing_may_never_come_to_it() => Assert.Null(Of(0.3, 0).Most);

    [Fact]
    public void A_trend_that_pauses_does_not_promise_a_month() => Assert.InRange(Of(0.5, -0.01).Least, 0, 6);

    [Theory]
    [InlineData("condenser-fouling")]
    [InlineData("condenser-fan")]
    [InlineData("insulation")]
    [InlineData("door-open")]
    public void The_tropics_bear_a_smaller_fault_than_a_mild_climate(string name)
    {
        double Critical(double ambientC, double loadW) =>
            new WornUnit(UnitProfile.StarCool, FaultNames.Find(name)!.Value, -20, ambientC, loadW).CriticalSize() ?? double.MaxValue;

        Assert.InRange(Critical(38, 3000), 0.01, Math.Min(5, Critical(15, 1900) - 0.01));
    }

    [Fact]
    public void A_sensor_or_a_machine_without_a_set_point_gets_no_range()
    {
        Assert.Null(Outlook.Of(UnitProfile.StarCool, Health(1.5, 0.1) with { Fault = Fault.SensorAmbient }, Frozen, Start));
        Assert.Null(Outlook.Of(UnitProfile.StarCool, Health(0.3, 0.1), Frozen with { SetpointC = null }, Start));
    }

    private static DayRange Of(double size, double perDay) => Outlook.Of(UnitProfile.StarCool, Health(size, perDay), Frozen, Start)!;

    private static HealthParameter Health(double size, double perDay) => new("valve", Fault.ExpansionValve)
    {
        Size = size,
        Deviation = 0.01,
        PerDay = perDay,
        PerDayDeviation = 0.003,
        LastSeen = Start.AddDays(8),
    };
}
