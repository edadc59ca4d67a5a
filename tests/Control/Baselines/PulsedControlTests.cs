using Reefer.Control.Baselines.Study;
using Reefer.Control.Voyages;
using Reefer.Models.Hold;
using Reefer.Models.Simulation;

namespace Reefer.Control.Tests.Baselines;

public sealed class PulsedControlTests
{
    [Fact]
    public void Frozen_cargo_stays_in_its_band_for_less_energy_and_fewer_starts_than_under_PI()
    {
        var trip = Trips.Of(-20, 10);

        var (pi, pulsed) = (Sail(trip, ControllerKind.Pi), Sail(trip, ControllerKind.Pulsed));

        Assert.InRange(pulsed.ChargedKwh / pi.ChargedKwh, 0.85, 0.95);
        Assert.Equal(pi.CargoMeanC, pulsed.CargoMeanC, tolerance: 0.05);
        Assert.Equal((0, 0), (pulsed.CargoOutsideH, pulsed.AirAboveH));
        Assert.True(pulsed.CompressorStarts < pi.CompressorStarts / 2);
    }

    [Theory]
    [InlineData("bananas", 30)]
    [InlineData("chilled-meat", 10)]
    public void Chilled_supply_air_stays_above_its_limit_and_the_fans_never_stop(string cargo, double ambientC)
    {
        var load = CargoType.Named(cargo)!;

        var pulsed = Sail(Trips.Of(load.SetpointC, ambientC).Carrying(load), ControllerKind.Pulsed);

        Assert.Equal((0, 100), (pulsed.SupplyBelowH, pulsed.FansRunningPct));
    }

    [Theory]
    [InlineData(-20, 30, -10)]
    [InlineData(13, -10, 13)]
    public void A_pull_down_and_heating_go_as_under_PI(double setpointC, double ambientC, double startC)
    {
        var trip = Trips.Of(setpointC, ambientC) with { CargoStartC = startC };

        var (pi, pulsed) = (new Voyage(trip, ControllerKind.Pi).Run(1), new Voyage(trip, ControllerKind.Pulsed).Run(1));

        Assert.Equal(pi.CargoEndC, pulsed.CargoEndC, tolerance: 0.2);
    }

    private static Outcome Sail(Scenario trip, ControllerKind kind) =>
        Trial.Sail(trip, new UnitController(trip.Profile, kind, trip.SetpointC), TimeSpan.FromDays(2));
}
