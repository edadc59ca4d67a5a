using System.Text.Json;
using System.Text.Json.Nodes;
using Reefer.Models.Profiles;

namespace Reefer.Cli.Tests.Lab;

public sealed class RateCommandTests
{
    [Theory]
    [InlineData("1.7", 11_500)]
    [InlineData("-18", 6500)]
    [InlineData("-29", 4000)]
    public async Task The_unit_has_its_published_capacities_within_its_limits(string setpointC, double publishedW)
    {
        var rating = await Rate("--setpoint", setpointC, "--ambient", "38");

        Assert.Equal(1, rating.GetProperty("capacity_w").GetDouble() / publishedW, tolerance: 0.07);
        Assert.InRange(rating.GetProperty("power_w").GetDouble(), 3000, 12_000);
        Assert.Empty(rating.GetProperty("limits").EnumerateArray());
    }

    [Fact]
    public async Task Warm_cargo_on_the_hottest_day_is_beyond_the_high_pressure_switch() =>
        Assert.Contains("high-pressure switch", (await Run.Of("lab", "rate", "--setpoint", "30", "--ambient", "50")).Output);

    [Fact]
    public async Task A_rating_beyond_the_refrigerants_tables_says_so() =>
        Assert.Contains("tables end", (await Run.Of("lab", "rate", "--setpoint", "30", "--ambient", "50", "--condenser-fan", "1")).Output);

    [Fact]
    public async Task A_compressor_that_moves_no_gas_is_named_as_the_limit()
    {
        using var folder = new TemporaryFolder();
        var profile = JsonNode.Parse((await Run.Of("lab", "profile")).Output)!;
        var compressor = profile["compressor"]!;
        (compressor["clearance"], compressor["first_stage_m3"], compressor["second_stage_m3"]) = (0.15, 2.5e-4, 2e-5);
        File.WriteAllText(folder.File("weak.json"), profile.ToJsonString());

        var run = await Run.Of("lab", "rate", "--setpoint", "-30", "--ambient", "50", "--profile", folder.File("weak.json"));

        Assert.Contains("moves no gas", run.Output);
    }

    [Fact]
    public async Task Part_load_cools_less_and_more_efficiently()
    {
        var full = await Rate("--setpoint", "-20", "--ambient", "20");
        var part = await Rate(
            "--setpoint", "-20", "--ambient", "20", "--compressor-hz", "30", "--evaporator-fan", "1", "--condenser-fan", "1");

        Assert.True(part.GetProperty("capacity_w").GetDouble() < full.GetProperty("capacity_w").GetDouble() / 2);
        Assert.True(part.GetProperty("cop").GetDouble() > full.GetProperty("cop").GetDouble());
    }

    [Fact]
    public async Task The_printed_profile_can_be_edited_and_rated()
    {
        using var folder = new TemporaryFolder();
        var profile = JsonNode.Parse((await Run.Of("lab", "profile")).Output)!;
        profile["compressor"]!["maximum_hz"] = 60;
        File.WriteAllText(folder.File("slow.json"), profile.ToJsonString());

        Assert.Equal(
            (await Rate("--setpoint", "-18", "--ambient", "38", "--compressor-hz", "60")).GetRawText(),
            (await Rate("--setpoint", "-18", "--ambient", "38", "--profile", folder.File("slow.json"))).GetRawText());
    }

    [Fact]
    public async Task Every_built_in_profile_can_be_printed_to_start_from()
    {
        foreach (var name in UnitProfiles.Names)
        {
            Assert.Equal(name, UnitProfiles.Parse((await Run.Of("lab", "profile", name)).Output, "printed").Name);
        }

        Assert.Contains("star-cool", (await Run.Of("lab", "profile", "barge")).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--setpoint -18", "--ambient")]
    [InlineData("--setpoint -18 --ambient 60", "from -30 to 50")]
    [InlineData("--setpoint -18 --ambient 38 --compressor-hz 10", "from 20 to 110 Hz")]
    public async Task Bad_input_gets_one_line_that_names_the_cause(string arguments, string cause) =>
        (await Run.Of(["lab", "rate", .. arguments.Split(' ')])).AssertRefused(cause);

    private static async Task<JsonElement> Rate(params string[] arguments) => (await Run.Of(["lab", "rate", "--json", .. arguments])).Json;
}
