using Reefer.Control.Allocation.Study;
using Reefer.Control.Voyages;
using Reefer.Models.Hold;
using Reefer.Models.Hold.Pallets;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Control.Tests.Allocation;

public sealed class WarmestPalletTests
{
    [Fact]
    public void The_pallet_at_the_door_is_estimated_better_than_the_return_air_shows_it()
    {
        var plant = AllocationCase.All.Single(one => one.Name == "frozen-35").Plant(UnitProfile.StarCool, seed: 11);
        var rows = new PalletRows(SimulatedUnit.AsBuilt(plant));
        var voyage = new Voyage(plant, ControllerKind.Pi) { Watch = truth => rows.Step(truth, UnitController.Period.TotalSeconds) };
        var (estimate, returnC) = (new WarmestPallet(plant.Profile, plant.Cargo, plant.CargoKg, plant.SetpointC), 0.0);
        foreach (var sample in voyage.Sail(TimeSpan.FromDays(1.9)))
        {
            returnC = rows.ReturnC + sample[Channel.ReturnC]!.Value - voyage.Truth.AirC;
            estimate.Step(sample[Channel.SupplyC]!.Value, returnC, sample[Channel.AmbientC], (int?)sample[Channel.EvaporatorFan], 60);
        }

        Assert.Equal(estimate.ZonesC.Order(), estimate.ZonesC);
        Assert.True(Math.Abs(estimate.WarmestC - rows.WarmestC) < Math.Abs(returnC - rows.WarmestC));
    }

    [Fact]
    public void Every_cargo_has_a_shelf_life_that_covers_its_set_point() =>
        Assert.All(CargoType.Presets, cargo => Assert.True(ShelfLife.Named(cargo.Name)?.Covers(cargo.SetpointC)));

    [Theory]
    [InlineData("apples", 0, 1, null, 0)]
    [InlineData("apples", 20, 7.5, null, 0)]
    [InlineData("bananas", 11, 1, 48.0, 0)]
    [InlineData("frozen-meat", 2, 2.1025, null, 24)]
    public void A_day_uses_life_by_its_warmth_and_harm_is_counted_apart(
        string cargo, double probeC, double usedDays, double? chillingKH, double outsideH)
    {
        var ageing = new CargoAgeing(UnitProfile.StarCool, ShelfLife.Named(cargo)!, kg: null);
        ageing.Follow(new Sample(Trips.Start) { [Channel.Cargo2C] = probeC }, 86_400);

        Assert.Equal(usedDays, ageing.Quality!.ShelfLifeUsedDays, 0.001);
        Assert.Equal(("probes", chillingKH, outsideH), (ageing.Quality.Basis, ageing.Quality.ChillingKH, ageing.Quality.OutsideModelH));
    }
}
