using Reefer.Cli.Demo;

namespace Reefer.Cli.Tests.Demo;

public class MixedFleetTests
{
    [Fact]
    public async Task The_usual_fleet_has_other_kinds_of_unit_whose_samples_arrive_and_stay_unjudged()
    {
        var run = await Run.Of("demo", "--speed", "max", "--for", "2h", "--json");
        var others = run.Json.GetProperty("containers").EnumerateArray()
            .Where(unit => unit.GetProperty("profile").GetString() != "star-cool").ToList();

        Assert.Equal(["truck", "multi-temperature"], others.Select(unit => unit.GetProperty("profile").GetString()));
        Assert.Equal(12 * 120, run.Json.GetProperty("samples_stored").GetInt32());
        Assert.All(others, unit => Assert.Equal("CHECK", unit.GetProperty("verdict").GetString()));
        Assert.DoesNotContain("ALERT", run.Error);
    }

    [Fact]
    public void One_unit_in_four_has_a_fault_whatever_the_size_of_the_fleet() => Assert.All(Enumerable.Range(4, 40), units =>
    {
        var fleet = FleetPlan.Draw(units, seed: units, DateTimeOffset.UnixEpoch, measured: null);

        Assert.Equal((units, units / 4), (fleet.Count, fleet.Count(unit => unit.Scenario.Faults.Count > 0)));
    });
}
