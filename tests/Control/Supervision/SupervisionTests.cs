using Reefer.Control.Supervision;
using Reefer.Models.Hold;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests.Supervision;

public class SupervisionTests
{
    [Theory]
    [InlineData(5_000, 10, 31)]
    [InlineData(20_000, 20, 32)]
    [InlineData(28_000, 30, 33)]
    public void A_plan_that_the_unit_carries_out_keeps_the_limits(double kg, double ambientC, int seed)
    {
        var trip = Sail(Trips.Of(-20, ambientC, seed) with { CargoKg = kg }, ControllerKind.Mpc);

        Assert.InRange(trip.ColdestCargoK, -0.25, 0);
        Assert.InRange(trip.WarmestCargoK, 0, 0.25);
        Assert.InRange(trip.WarmestAirK, 0, 2);
    }

    [Fact]
    public void It_saves_energy_in_cool_weather() => Assert.InRange(
        Sail(Trips.Of(-20, 10, seed: 34), ControllerKind.Mpc).ChargedKwh / Sail(Trips.Of(-20, 10, seed: 34), ControllerKind.Pi).ChargedKwh,
        0.8,
        0.98);

    [Theory]
    [InlineData(-30)]
    [InlineData(-20)]
    [InlineData(-5.1)]
    public void The_commanded_set_point_stays_near_the_booked_one_and_frozen(double bookedC)
    {
        var given = Guide(Trips.Of(bookedC, 15, seed: 35), readings => readings);

        Assert.True(given.Select(guidance => guidance.SetpointC).Distinct().Count() > 1);
        Assert.All(given, guidance => Assert.InRange(guidance.SetpointC, Math.Max(bookedC - 1.21, -30), Math.Min(bookedC + 0.61, -5.01)));
    }

    [Fact]
    public void Chilled_cargo_keeps_its_booked_set_point() => Assert.Equal(
        new Guidance(13.3, FanMode.Automatic),
        Assert.Single(Guide(Trips.Of(13.3, 25, seed: 36).Carrying(CargoType.Named("bananas")!), readings => readings).Distinct()));

    [Fact]
    public void Without_the_return_sensor_the_unit_gets_its_booked_set_point_back()
    {
        var given = Guide(Trips.Of(-20, 15, seed: 37), readings =>
        {
            readings[Channel.ReturnC] = readings.Time < Trips.Start.AddHours(6) ? readings[Channel.ReturnC] : null;
            return readings;
        });

        Assert.Contains(given, guidance => guidance.Fans == FanMode.Automatic);
        Assert.Equal(new Guidance(-20, FanMode.Continuous), given[^1]);
    }

    [Fact]
    public void A_controller_that_only_watches_follows_a_cargo_that_is_pulled_down_and_asks_for_nothing()
    {
        var unit = new SimulatedUnit(Trips.Of(-20, 25, seed: 38) with { CargoStartC = -12 });
        var (own, watcher) = (new OwnController(UnitProfile.StarCool), new UnitController(UnitProfile.StarCool, ControllerKind.Mpc, -20));
        while (unit.Time < Trips.Start.AddHours(18))
        {
            var readings = unit.Read();
            watcher.Watch(readings);
            unit.Apply(own.Step(readings, new Guidance(-20, FanMode.Continuous)));
            unit.AdvanceTo(unit.Time + UnitController.Period);
        }

        Assert.Equal(unit.Truth.CargoC, watcher.CargoEstimateC!.Value, tolerance: 1);
        Assert.Null(watcher.Report(unit.Read())[Channel.CoolingRequestW]);
        Assert.Empty(watcher.Notices);
    }

    private static SupervisedOutcome Sail(Scenario plant, ControllerKind kind) =>
        SupervisedVoyage.Sail(plant, UnitProfile.StarCool, kind, TimeSpan.FromDays(3));

    private static List<Guidance> Guide(Scenario plant, Func<Sample, Sample> wiring)
    {
        var (unit, own, given) = (new SimulatedUnit(plant), new OwnController(UnitProfile.StarCool), new List<Guidance>());
        var controller = new UnitController(UnitProfile.StarCool, ControllerKind.Mpc, plant.SetpointC);
        while (unit.Time < Trips.Start.AddHours(12))
        {
            var readings = unit.Read();
            given.Add(controller.Supervise(wiring(readings)));
            unit.Apply(own.Step(readings, given[^1]));
            unit.AdvanceTo(unit.Time + UnitController.Period);
        }

        return given;
    }
}
