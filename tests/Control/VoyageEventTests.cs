using Reefer.Control.Voyages;
using Reefer.Models.Hold;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests;

public class VoyageEventTests
{
    public static TheoryData<string> Cargoes { get; } = [.. CargoType.Presets.Select(cargo => cargo.Name)];

    [Theory]
    [MemberData(nameof(Cargoes))]
    public void Every_preset_is_carried_through_the_tropics_and_charge_and_energy_are_conserved_through_its_starts_and_stops(string name)
    {
        var cargo = CargoType.Named(name)!;
        var voyage = new Voyage(Trips.Of(cargo.SetpointC, 28).AtSea().Carrying(cargo), ControllerKind.Mpc);
        var system = voyage.Truth.System;
        var (chargeKg, energyJ) = (system.RefrigerantKg, system.EnergyJ);
        var trip = voyage.Run(days: 5);

        // Chilled cargo lies in the return air, which is warmer than the supply air that is controlled, and fruit warms itself.
        Assert.InRange(trip.CargoEndC - cargo.SetpointC, -0.4, Setpoint.IsChilled(cargo.SetpointC) ? 3 : 0.4);
        Assert.Equal(chargeKg, system.RefrigerantKg, 9);
        Assert.Equal(energyJ, system.EnergyJ, tolerance: 1);
    }

    [Fact]
    public void Hot_fruit_is_pulled_down_from_the_outside_in_without_being_chilled()
    {
        var bananas = CargoType.Named("bananas")!;
        var voyage = new Voyage(Trips.Of(13.3, 30).AtSea().Carrying(bananas) with { CargoStartC = 28 }, ControllerKind.Pi);
        var firstHours = voyage.Sail(TimeSpan.FromHours(6)).ToList();
        var load = voyage.Truth.Parts.Load;
        Assert.True(load.CoreC > load.SurfaceC + 1);

        var samples = firstHours.Concat(voyage.Sail(TimeSpan.FromDays(4))).ToList();
        Assert.Equal(28, voyage.Summary.CargoStartC);
        Assert.InRange(voyage.Summary.CargoEndC, 13.3, 16.3);
        Assert.All(samples.Chunk(60).Skip(1), hour => Assert.InRange(hour.Average(sample => sample[Channel.SupplyC])!.Value, 12.3, 20));
    }

    [Theory]
    [InlineData("mpc", "frozen-meat")]
    [InlineData("pi", "frozen-meat")]
    [InlineData("pi", "apples")]
    public void After_a_power_cut_a_door_opening_and_defrosts_the_cargo_comes_back_without_overshoot(string controller, string name)
    {
        var cargo = CargoType.Named(name)!;
        var calm = Trips.Of(cargo.SetpointC, 28).AtSea().Carrying(cargo) with { DefrostEveryH = 6 };
        var rough = calm with { PowerCuts = [new Interval(86_400, 8 * 3600)], DoorOpenings = [new Interval(40 * 3600, 1800)] };
        var voyage = new Voyage(rough, ControllerNames.Parse(controller));
        var samples = voyage.Sail(TimeSpan.FromDays(6)).ToList();
        var undisturbed = new Voyage(calm, ControllerNames.Parse(controller)).Run(days: 6);

        Assert.Contains(samples, sample => sample[Channel.Defrost] == 1);
        Assert.True(voyage.Summary.CargoMaxC > undisturbed.CargoMaxC);
        Assert.Equal(undisturbed.CargoEndC, voyage.Summary.CargoEndC, tolerance: 0.3);
        Assert.InRange(voyage.Summary.CargoMinC - cargo.SetpointC, -0.4, 0);
        Assert.Equal(Trip.None, voyage.Truth.Tripped);
    }

    [Fact]
    public void Any_set_point_is_held_in_ambients_from_30_below_to_50_above()
    {
        int[] setpointsC = [-30, -15, 0, 15, 30], meansC = [-25, 10, 45];
        foreach (var (setpointC, ambientC) in setpointsC.SelectMany(_ => meansC, (setpointC, meanC) => (setpointC, meanC)))
        {
            var trip = new Voyage(Trips.Of(setpointC, ambientC).AtSea(), ControllerKind.Mpc).Run(days: 1.5);

            // Frozen cargo is never heated, so colder air outside cools it further.
            var leastK = ambientC < setpointC && !Setpoint.IsChilled(setpointC) ? -4 : -1.5;
            Assert.True(trip.CargoEndC - setpointC > leastK && trip.CargoEndC - setpointC < 2, $"{setpointC} °C in {ambientC} °C: {trip}.");
        }
    }
}
