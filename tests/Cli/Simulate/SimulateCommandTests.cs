using System.Text.Json;
using Reefer.Models.Profiles;

namespace Reefer.Cli.Tests.Simulate;

public sealed class SimulateCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_figures_are_those_of_the_file_that_it_writes()
    {
        var path = _folder.File("trip.csv");
        var result = (await Run.Of("simulate", "--controller", "pi", "--days", "1", "--setpoint", "-25", "--ambient", "30", "--out", path, "--json")).Json;
        var rows = File.ReadAllLines(path).Select(line => line.Split(',')).ToList();
        double Last(string column) => JsonElement.Parse(rows[^1][Array.IndexOf(rows[0], column)]).GetDouble();

        Assert.Equal(1 + 1440, rows.Count);
        Assert.Equal((86_400, -25), (result.GetProperty("simulated_s").GetDouble(), result.GetProperty("cargo_start_c").GetDouble()));
        Assert.Equal(Last("energy_kwh"), result.GetProperty("energy_kwh").GetDouble(), tolerance: 0.1);
        Assert.Equal(Last("cargo1_c"), result.GetProperty("cargo_end_c").GetDouble(), tolerance: 0.2);
        Assert.All(
            ["cargo_mean_c", "cargo_min_c", "cargo_max_c", "air_max_c", "compressor_starts", "wall_s"],
            key => Assert.Equal(JsonValueKind.Number, result.GetProperty(key).ValueKind));
    }

    [Fact]
    public async Task A_multi_temperature_unit_follows_its_zones_orders_and_writes_their_columns()
    {
        var path = _folder.File("trip.csv");
        var run = await Run.Of(
            "simulate", "--profile", "multi-temperature", "--days", "0.05", "--zone-order", "2:off@0.025", "--out", path, "--json");
        var rows = File.ReadAllLines(path).Select(line => line.Split(',')).ToList();
        var column = Array.IndexOf(rows[0], "zone2_on");

        Assert.Equal(("1", "0"), (rows[1][column], rows[^1][column]));
        Assert.DoesNotContain("supply_c", rows[0]);
        Assert.Equal(2160, run.Json.GetProperty("zones")[1].GetProperty("on_s").GetDouble(), tolerance: 60);
    }

    [Fact]
    public async Task A_seed_repeats_a_run_and_a_shorter_run_replaces_a_longer_file_whole()
    {
        async Task<string> Written(string days, string seed)
        {
            await Run.Of("simulate", "--days", days, "--seed", seed, "--out", _folder.File("trip.csv"));
            return File.ReadAllText(_folder.File("trip.csv"));
        }

        var first = await Written("0.2", "7");
        Assert.NotEqual(first, (await Written("0.4", "8"))[..first.Length]);
        Assert.Equal(first, await Written("0.2", "7"));
    }

    [Fact]
    public async Task A_profile_from_a_file_changes_the_unit()
    {
        var leaky = UnitProfile.StarCool with { Box = UnitProfile.StarCool.Box with { WallWPerK = 70 } };
        File.WriteAllText(_folder.File("leaky.json"), JsonSerializer.Serialize(leaky, Telemetry.Json.Options));
        static async Task<double> EnergyKwh(string profile) =>
            (await Run.Of("simulate", "--days", "1", "--profile", profile, "--json")).Json.GetProperty("energy_kwh").GetDouble();

        Assert.InRange(await EnergyKwh(_folder.File("leaky.json")) / await EnergyKwh("star-cool"), 1.4, 2.2);
    }

    [Theory]
    [InlineData("--setpoint 300", "from -30 to 30")]
    [InlineData("--setpoint NaN", "from -30 to 30")]
    [InlineData("--days 0", "--days")]
    [InlineData("--seed 1.5", "whole number")]
    [InlineData("--cargo-kg 20,000", "--cargo-kg")]
    [InlineData("--controller fuzzy", "pi, pulsed, mpc-fans-on, mpc")]
    [InlineData("--fault condenser-fouling:0.4@9", "Raise --days")]
    [InlineData("--weather nowhere.epw", "nowhere.epw")]
    [InlineData("--weather nowhere.epw --ambient 20", "--weather cannot be given with")]
    [InlineData("--profile nowhere.json", "star-cool")]
    [InlineData("--out no/such/folder/trip.csv", "folder does not exist")]
    [InlineData("--colour blue", "--colour")]
    public async Task Bad_input_gets_one_line_that_names_the_cause(string arguments, string cause) =>
        (await Run.Of(["simulate", .. arguments.Split(' ')])).AssertRefused(cause);

    [Fact]
    public async Task A_refused_run_leaves_an_earlier_file_alone()
    {
        File.WriteAllText(_folder.File("trip.csv"), "earlier");
        (await Run.Of("simulate", "--out", _folder.File("trip.csv"), "--setpoint", "300")).AssertRefused("--setpoint");

        Assert.Equal("earlier", File.ReadAllText(_folder.File("trip.csv")));
    }
}
