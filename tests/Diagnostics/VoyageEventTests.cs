using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Models.Hold;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;

namespace Reefer.Diagnostics.Tests;

public class VoyageEventTests
{
    [Theory]
    [InlineData("frozen-meat", -10, 201)]
    [InlineData("ice-cream", -26, 202)]
    [InlineData("apples", 15, 203)]
    [InlineData("bananas", 28, 204)]
    public void Pull_down_sun_frost_defrosts_doors_and_power_cuts_raise_nothing(string name, double startC, int seed)
    {
        var cargo = CargoType.Named(name)!;
        var weather = new RouteWeather(TradeRoute.All[0], seed);
        var scenario = new Scenario(Trips.Start, cargo.SetpointC, weather).AtSea().Carrying(cargo) with
        {
            Individual = true,
            Seed = seed,
            CargoStartC = startC,
            PowerCuts = [new Interval(3 * 86_400, 6 * 3600), new Interval(7 * 86_400, 12 * 3600)],
            DoorOpenings = [new Interval(5 * 86_400, 1200)],
        };

        Assert.Empty(new Voyage(scenario, ControllerKind.Mpc).Sail(TimeSpan.FromDays(10)).Diagnose().Findings);
    }
}
