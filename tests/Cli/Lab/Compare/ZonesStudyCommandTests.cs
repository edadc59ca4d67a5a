using System.Text.Json;

namespace Reefer.Cli.Tests.Lab.Compare;

public sealed class ZonesStudyCommandTests
{
    [Fact]
    public async Task The_reconfigured_MPC_tracks_as_well_as_the_switched_one_in_less_than_the_papers_memory()
    {
        var run = await Run.Of("lab", "compare", "zones", "--scenario", "paper", "--timed-zones", "2", "--seed", "4", "--json");
        var rows = run.Json.GetProperty("rows").EnumerateArray().ToList();
        double Figure(string key, int row = 0) => rows[row].GetProperty(key).GetDouble();

        Assert.Equal(
            ["paper reconfigurable-mpc", "paper switched-mpc"],
            rows.Select(row => $"{row.GetProperty("scenario")} {row.GetProperty("controller")}"));
        Assert.InRange(Figure("error_k") / Figure("error_k", 1), 0.95, 1.05);
        Assert.InRange(Figure("settled_error_k") / Figure("settled_error_k", 1), 0.95, 1.05);
        Assert.InRange(Figure("settled_error_k"), 0.01, 0.5);
        Assert.Equal(0, Figure("unsolved_steps"));
        foreach (var zones in (int[])[2, 8, 50])
        {
            Assert.InRange(Figure($"numbers_{zones}_zones"), 50 * zones, Figure($"paper_numbers_{zones}_zones"));
            Assert.InRange(Figure($"memory_{zones}_zones_mb"), 0, Figure($"paper_memory_{zones}_zones_mb"));
            Assert.True(Figure($"memory_{zones}_zones_mb", 1) > Figure($"memory_{zones}_zones_mb"));
        }

        Assert.Equal(
            (JsonValueKind.Number, JsonValueKind.Null),
            (rows[0].GetProperty("step_2_zones_ms").ValueKind, rows[0].GetProperty("step_50_zones_ms").ValueKind));
    }

    [Theory]
    [InlineData("--scenario ship", "paper, trailer")]
    [InlineData("--timed-zones 51", "from 0 to 50")]
    [InlineData("--tuning nowhere.json", "nowhere.json")]
    public async Task Bad_input_gets_one_line_that_names_the_cause(string arguments, string cause) =>
        (await Run.Of(["lab", "compare", "zones", .. arguments.Split(' ')])).AssertRefused(cause);
}
