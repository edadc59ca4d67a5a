using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Trucks;
using Reefer.Models.Weather;
using Reefer.Telemetry;

namespace Reefer.Models.Tests.Trucks;

public class TruckPlantTests
{
    private static readonly Scenario Chamber =
        new(DateTimeOffset.UnixEpoch, 16, new DailySine(25, 0)) { Unit = TruckProfile.BuiltIn, CargoKg = 100 };

    [Theory]
    [InlineData(10, 0.3, 0.3)]
    [InlineData(42, 0.5, 1)]
    [InlineData(75, 1, 0.6)]
    public void Once_settled_the_condenser_rejects_the_cooling_and_the_work(double hz, double evaporatorFan, double condenserFan)
    {
        var flows = Run(new Drives(hz, evaporatorFan, condenserFan), new Surroundings(25)).Flows;

        Assert.InRange(flows.CoolingW, 100, 1200);
        Assert.Equal(1, flows.RejectedW / (flows.CoolingW + flows.WorkW), 0.02);
    }

    [Fact]
    public void At_rest_it_cools_nothing_and_only_its_electronics_draw()
    {
        var plant = Run(default, new Surroundings(25));

        Assert.InRange(plant.CoolingW, -5, 5);
        Assert.Equal(10 * 900, plant.DrawnJ, 1.0);
        Assert.InRange(plant.AirC, 16.1, 25);
    }

    [Fact]
    public void Without_its_condenser_fan_it_trips_on_pressure_and_tries_again() =>
        Assert.InRange(Run(new Drives(75, 1, 0), new Surroundings(40)).CompressorStarts, 2, 8);

    [Fact]
    public void A_power_cut_stops_everything() =>
        Assert.Equal(0, Run(new Drives(75, 1, 1), new Surroundings(25) { PowerCut = true }).DrawnJ);

    [Theory]
    [InlineData("[2500, 3500, 4500]", "[3500, 2500]", "must rise")]
    [InlineData("[2500, 3500, 4500]", "[]", "speeds_rpm")]
    [InlineData("\"variable_from_rpm\": 500", "\"variable_from_rpm\": 3000", "variable_from_rpm")]
    [InlineData("\"fan_w\": 90", "\"fan_w\": -1", "fan_w")]
    [InlineData("\"kind\": \"truck\"", "\"kind\": \"van\"", "Give truck or multi-temperature")]
    [InlineData("R134a", "R12", "refrigerant")]
    public void A_profile_that_cannot_be_is_refused_with_its_key(string good, string bad, string cause)
    {
        var text = UnitProfiles.Text("truck")!.Replace(good, bad, StringComparison.Ordinal);

        Assert.Contains(cause, Assert.Throws<BadInputException>(() => UnitProfiles.Parse(text, "van.json")).Message);
    }

    private static TruckPlant Run(Drives drives, Surroundings surroundings)
    {
        var plant = new TruckPlant(TruckProfile.BuiltIn, Chamber);
        for (var step = 0; step < 180; step++)
        {
            // A load that equals the cooling keeps the air nearly still.
            plant.Advance(drives.ToCommands(), surroundings, 5, drives == default ? null : plant.CoolingW);
        }

        return plant;
    }
}
