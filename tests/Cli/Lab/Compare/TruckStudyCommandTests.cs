using Reefer.Models.Profiles;

namespace Reefer.Cli.Tests.Lab.Compare;

public class TruckStudyCommandTests
{
    private static readonly string[] Study = ["lab", "compare", "truck", "--units", "1"];

    [Fact]
    public async Task The_papers_scenario_gives_five_controllers_beside_its_table()
    {
        var rows = (await Run.Of([.. Study, "--scenario", "paper", "--json"])).Json.GetProperty("rows").EnumerateArray().ToList();

        Assert.Equal(
            ["on-off", "discrete-mpc", "direct-hybrid", "adaptive-hybrid", "continuous-mpc"],
            rows.Select(row => row.GetProperty("controller").GetString()));
        Assert.All(rows, row => Assert.Equal("paper", row.GetProperty("scenario").GetString()));
        Assert.All(rows, row => Assert.InRange(row.GetProperty("energy_kwh").GetDouble(), 0.12, 0.19));
        Assert.Equal(23.18, rows[^1].GetProperty("paper_saving_pct").GetDouble());
        Assert.Contains("| 0.1902 |", (await Run.Of([.. Study, "--scenario", "door", "--controller", "discrete-mpc"])).Output);
    }

    [Fact]
    public async Task With_its_fans_tuned_to_full_speed_the_hybrid_saves_little()
    {
        using var folder = new TemporaryFolder();
        var tuning = Path.Combine(folder.Path, "tuning.json");
        await File.WriteAllTextAsync(tuning, """{"truck": {"least_fan_pct": 100}}""", TestContext.Current.CancellationToken);
        var result = await Run.Of([.. Study, "--scenario", "paper", "--controller", "direct-hybrid", "--tuning", tuning, "--json"]);

        Assert.InRange(result.Json.GetProperty("rows")[1].GetProperty("saving_pct").GetDouble(), -2, 9);
    }

    [Fact]
    public async Task A_simulated_trucks_file_is_left_unjudged()
    {
        using var folder = new TemporaryFolder();
        var trip = Path.Combine(folder.Path, "trip.csv");
        var result = (await Run.Of("simulate", "--profile", "truck", "--ambient", "25", "--days", "0.25", "--out", trip, "--json")).Json;

        Assert.Equal("direct-hybrid", result.GetProperty("controller").GetString());
        Assert.InRange(result.GetProperty("cargo_mean_c").GetDouble(), 2.8, 3.2);
        Assert.Contains("not judged, since it is no container", (await Run.Of("diagnose", trip)).Output);
        (await Run.Of("diagnose", trip, "--baseline", trip)).AssertRefused("another kind of unit");
    }

    [Theory]
    [InlineData("truck", "on-off")]
    [InlineData("multi-temperature", "switched-mpc")]
    public async Task A_profile_may_name_its_controller_and_a_wrong_name_is_refused_with_the_file(string kind, string controller)
    {
        using var folder = new TemporaryFolder();
        Task<Run> Simulate(string name)
        {
            File.WriteAllText(folder.File("mine.json"), $"{{\"controller\": \"{name}\", {UnitProfiles.Text(kind)![1..]}");
            return Run.Of("simulate", "--profile", folder.File("mine.json"), "--days", "0.01", "--json");
        }

        Assert.Equal(controller, (await Simulate(controller)).Json.GetProperty("controller").GetString());
        (await Simulate("mpc")).AssertRefused("mine.json: \"mpc\" is not a controller");
    }

    [Fact]
    public async Task A_trucks_cold_supply_air_is_no_excursion_in_its_report()
    {
        using var folder = new TemporaryFolder();
        var trip = Path.Combine(folder.Path, "trip.csv");
        async Task<string> Report(int kind)
        {
            var rows = Enumerable.Range(0, 60).Select(minute => $"2026-01-01T00:{minute:00}:00Z,3,0,3,{kind}");
            await File.WriteAllLinesAsync(
                trip, ["time,setpoint_c,supply_c,return_c,unit_kind", .. rows], TestContext.Current.CancellationToken);
            return (await Run.Of("report", trip)).Output;
        }

        Assert.Contains("No excursion", await Report(kind: 1));
        Assert.Contains("supply_c", await Report(kind: 0));
        Assert.DoesNotContain("No excursion", await Report(kind: 0));
    }

    [Theory]
    [InlineData("--scenario load-900", "load-800")]
    [InlineData("--controller mpc", "direct-hybrid")]
    [InlineData("--units 0", "from 1 to 100")]
    [InlineData("--tuning nowhere.json", "nowhere.json")]
    public async Task Bad_input_gets_one_line_that_names_the_cause(string arguments, string cause) =>
        (await Run.Of(["lab", "compare", "truck", .. arguments.Split(' ')])).AssertRefused(cause);
}
