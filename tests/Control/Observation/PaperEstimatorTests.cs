using Reefer.Control.Loops;
using Reefer.Control.Observation;
using Reefer.Models.Components;
using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests.Observation;

public class PaperEstimatorTests
{
    // The experiment of the paper's figure D.7: its own model with noise, and pulses of cooling that last for hours.
    [Theory]
    [InlineData(10_000, 1)]
    [InlineData(20_000, 2)]
    [InlineData(20_000, 3)]
    [InlineData(28_000, 4)]
    public void On_its_own_model_and_long_pulses_it_finds_the_heat_transfer_in_a_day_and_the_capacity_roughly(double kg, int seed)
    {
        var unit = new SimulatedUnit(Trips.Of(-20, 20, seed) with { Individual = false, CargoKg = kg });
        var inner = new InnerLoops(new SteadyCycle(UnitProfile.StarCool));
        var estimator = new PaperEstimator(UnitProfile.StarCool, new Cargo(5e6, 200), returnShare: 1);
        for (var second = 0; second < 86_400; second += 5)
        {
            var readings = unit.Read();
            estimator.Observe(readings, 5);
            var demand = new Demand(second % (6 * 3600) < 3 * 3600 ? 4000 : 0, EvaporatorFan: 1);
            unit.Apply(inner.Step(demand, readings, readings[Channel.ReturnC]!.Value, readings[Channel.AmbientC]!.Value, 5));
            unit.AdvanceTo(readings.Time + UnitController.Period);
        }

        var truth = unit.Truth.Parts.Load.Lump;
        Assert.Equal(1, estimator.Cargo.AirWPerK / truth.AirWPerK, tolerance: 0.1);
        Assert.Equal(1, estimator.Cargo.JPerK / truth.JPerK, tolerance: 0.5);
        Assert.Equal(unit.Truth.CargoC, estimator.CargoC!.Value, tolerance: 0.15);
    }

    [Fact]
    public void Without_excitation_or_a_sensor_it_keeps_its_first_guess()
    {
        var guess = new Cargo(16e6, 500);
        var estimator = new PaperEstimator(UnitProfile.StarCool, guess);
        for (var second = 0; second < 86_400; second += 5)
        {
            var readings = new Sample(Trips.Start.AddSeconds(second))
            {
                [Channel.ReturnC] = -20,
                [Channel.SupplyC] = second % 7200 < 60 ? null : -20,
                [Channel.AmbientC] = -20,
            };
            estimator.Observe(readings, 5);
        }

        Assert.Equal(guess.JPerK, estimator.Cargo.JPerK, tolerance: 1);
        Assert.Equal((guess.AirWPerK, -20), (estimator.Cargo.AirWPerK, estimator.CargoC));
    }
}
