using Reefer.Control.Loops;
using Reefer.Control.Planning;
using Reefer.Models.Cycle;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests.Planning;

public class UnitConditionTests
{
    [Fact]
    public void The_cost_curves_follow_a_condenser_that_is_fouled()
    {
        var (clean, fouled) = (Learn([]), Learn([new InjectedFault(Fault.CondenserFouling, 0.6, 0, 0)]));

        Assert.True(fouled.DrawnW > 1.08 * clean.DrawnW);
        Assert.Equal(1, clean.ExpectedW / clean.DrawnW, tolerance: 0.03);
        Assert.Equal(1, fouled.ExpectedW / fouled.DrawnW, tolerance: 0.03);
    }

    // What compressor and condenser fan draw for 3 kW of cooling, by the curves and in truth, after six hours of it.
    private static (double ExpectedW, double DrawnW) Learn(InjectedFault[] faults)
    {
        const double coolingW = 3000, ambientC = 25;
        var cycle = new SteadyCycle(UnitProfile.StarCool);
        var unit = new SimulatedUnit(Trips.Of(-20, ambientC, seed: 5) with
        {
            Weather = new Reefer.Models.Weather.DailySine(ambientC, 0),
            Faults = faults,
        });
        var (inner, condition) = (new InnerLoops(cycle), new UnitCondition(cycle));
        while (unit.Time < Trips.Start.AddHours(6))
        {
            var readings = unit.Read();
            var airC = readings[Channel.ReturnC]!.Value;
            unit.Apply(inner.Step(new Demand(coolingW, 1), readings, airC, ambientC, 5));
            condition.Observe(readings, inner, airC, ambientC, 5);
            unit.AdvanceTo(unit.Time + UnitController.Period);
        }

        var expected = new CostCurves(cycle, condition).At(unit.Truth.AirC, ambientC, fan: 1, mostW: coolingW)[^1];
        return (expected.PowerW, unit.Truth.PowerW - cycle.Profile.AuxiliaryW(0, 1));
    }
}
