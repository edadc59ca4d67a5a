using Reefer.Control.Voyages;
using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests.Planning;

public class PlannedVoyageTests
{
    [Theory]
    [InlineData(5_000, 10, 11)]
    [InlineData(5_000, 20, 12)]
    [InlineData(5_000, 30, 13)]
    [InlineData(28_000, 10, 14)]
    [InlineData(28_000, 20, 15)]
    [InlineData(28_000, 30, 16)]
    public void The_limits_hold_with_any_load_on_a_plant_that_is_a_fifth_off(double kg, double ambientC, int seed)
    {
        var trip = Trips.Mismatched(Trips.Of(-20, ambientC, seed) with { CargoKg = kg, Individual = false }, seed).Run(days: 4);

        Assert.InRange(trip.CargoMinC, -20.25, -20.05);
        Assert.InRange(trip.CargoMaxC, -19.95, -19.75);
        Assert.InRange(trip.AirMaxC, -20, -18);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(30)]
    public void Pulses_with_the_fans_always_on_keep_the_air_under_its_limit(double ambientC) => Assert.InRange(
        new Voyage(Trips.Of(-20, ambientC) with { Individual = false }, ControllerKind.MpcFansOn).Run(days: 1.2).AirMaxC, -19, -18);

    [Fact]
    public void The_cargo_is_not_warmed_past_its_band_ahead_of_a_cut_in_frost()
    {
        var citrus = CargoType.Named("citrus")!;
        var voyage = new Voyage(Trips.Of(citrus.SetpointC, -10, seed: 17).Carrying(citrus) with { CargoKg = 5000 }, ControllerKind.Mpc);
        voyage.Controller.PowerCuts = [new(Trips.Start.AddHours(36), Trips.Start.AddHours(48))];

        Assert.InRange(voyage.Run(days: 1.5).CargoMaxC - citrus.SetpointC, 0.05, 0.4);
    }

    [Theory]
    [InlineData(0, 10)]
    [InlineData(0.8, 0)]
    public void A_hold_that_is_too_warm_is_never_heated(double leak, double loadedWarmK)
    {
        InjectedFault[] faults = leak > 0 ? [new(Fault.RefrigerantLeak, leak, 3600, 0)] : [];
        var voyage = new Voyage(Trips.Of(0.5, 30, seed: 114) with { Faults = faults, CargoStartC = 0.5 + loadedWarmK }, ControllerKind.Mpc);

        var warm = voyage.Sail(TimeSpan.FromDays(1)).Where(one => one[Channel.ReturnC] > 5.5 && one[Channel.Defrost] != 1).ToList();

        Assert.NotEmpty(warm);
        Assert.All(warm, sample => Assert.Equal(0, sample[Channel.HeaterPct]));
    }

    [Fact]
    public void Supply_air_that_a_choked_coil_takes_under_its_limit_is_reported()
    {
        var grapes = CargoType.Named("grapes")!;
        var choked = new InjectedFault(Fault.EvaporatorAirflow, 0.7, 6 * 3600, 0);
        var voyage = new Voyage(Trips.Of(grapes.SetpointC, 30).Carrying(grapes) with { Faults = [choked] }, ControllerKind.Mpc);

        Assert.Contains(voyage.Sail(TimeSpan.FromHours(12)), _ => voyage.Controller.Notices.Any(notice => notice.Kind == "supply-limit"));
    }

    [Theory]
    [InlineData(12_000)]
    [InlineData(20_000)]
    [InlineData(28_000)]
    public void Heat_capacity_and_heat_transfer_are_known_after_a_day(double kg)
    {
        var voyage = new Voyage(Trips.Of(-20, 20) with { CargoKg = kg, Individual = false }, ControllerKind.Mpc);
        voyage.Run(days: 1);
        var (truth, estimate) = (voyage.Truth.Parts.Load.Lump, voyage.Controller.CargoEstimate!.Value);

        Assert.InRange(estimate.JPerK / truth.JPerK, 0.85, 1.15);
        Assert.InRange(estimate.AirWPerK / truth.AirWPerK, 0.85, 1.15);
    }

    [Theory]
    [InlineData("bananas", 30, 1)]
    [InlineData("bananas", 8, 2)]
    [InlineData("citrus", 22, 3)]
    [InlineData("apples", 12, 4)]
    [InlineData("chilled-meat", 33, 5)]
    public void Chilled_supply_air_stays_above_its_limit_and_the_cargo_no_warmer_than_under_PI(string name, double ambientC, int seed)
    {
        var cargo = CargoType.Named(name)!;
        var scenario = Trips.Of(cargo.SetpointC, ambientC, seed).AtSea().Carrying(cargo);
        var trip = new Voyage(scenario, ControllerKind.Mpc).Run(days: 2);

        Assert.InRange(trip.SupplyMinC - cargo.SetpointC, -2, -1);
        Assert.InRange(trip.CargoEndC, cargo.SetpointC - 0.25, new Voyage(scenario, ControllerKind.Pi).Run(days: 2).CargoEndC);
    }

    [Fact]
    public void Cargo_is_cooled_ahead_of_a_power_cut_that_was_announced()
    {
        static double WarmestC(params PowerCut[] announced)
        {
            var scenario = Trips.Of(-20, 20) with { PowerCuts = [new Interval(40 * 3600, 4 * 3600)], Individual = false };
            var voyage = new Voyage(scenario, ControllerKind.Mpc);
            voyage.Controller.PowerCuts = announced;
            return voyage.Run(days: 2.2).CargoMaxC;
        }

        Assert.True(WarmestC(new PowerCut(Trips.Start.AddHours(40), Trips.Start.AddHours(44))) < WarmestC() - 0.25);
    }

    [Fact]
    public void A_compressor_that_is_smaller_than_its_profile_says_is_found_out()
    {
        var voyage = Trips.Mismatched(Trips.Of(-20, 20) with { Individual = false }, seed: 2);
        voyage.Run(days: 2);

        Assert.InRange(voyage.Controller.Observer!.ArrivingShareOfCooling, 0.8, 0.95);
    }

    [Fact]
    public void Warm_air_from_an_open_door_is_not_taken_for_warm_cargo()
    {
        var scenario = Trips.Of(-20, 28).AtSea() with { DoorOpenings = [new Interval(6 * 3600, 1800)] };
        var voyage = new Voyage(scenario, ControllerKind.Mpc);
        var samples = voyage.Sail(TimeSpan.FromDays(2)).ToList();

        Assert.InRange(samples.Max(sample => sample[Channel.CargoEstimateC])!.Value, -20, -18);
        Assert.InRange(voyage.Summary.CargoMinC, -20.4, -20);
    }
}
