using System.Text.Json;
using Reefer.Models.Profiles;

namespace Reefer.Cli.Tests.Lab;

public sealed class TuningSetCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Maps_and_gains_make_one_set_which_its_own_profile_runs_and_another_refuses()
    {
        var (set, other) = (_folder.File("set.json"), _folder.File("other.json"));
        File.WriteAllText(other, JsonSerializer.Serialize(UnitProfile.StarCool with { HeaterW = 4000 }, Telemetry.Json.Options));
        string[] voyage = ["simulate", "--controller", "pi", "--cargo", "citrus", "--days", "0.2", "--json"];

        var map = (await Run.Of("lab", "allocate", "--setpoint", "5", "--out", set, "--json")).Json.GetProperty("maps")[0];
        var tuning = (await Run.Of("lab", "tune", "--setpoint", "5", "--tuning", set, "--out", set, "--json")).Json.GetProperty("tuning");
        var (rules, tuned) = ((await Run.Of(voyage)).Json, (await Run.Of([.. voyage, "--tuning", set])).Json);

        Assert.Equal((110, 8), (map.GetProperty("points").GetArrayLength(), map.GetProperty("trade_off").GetArrayLength()));
        Assert.Equal(["format", "profile", "profile_digest", "allocation", "gains"], tuning.EnumerateObject().Select(key => key.Name));
        Assert.True(tuned.GetProperty("energy_kwh").GetDouble() < 0.9 * rules.GetProperty("energy_kwh").GetDouble());
        Assert.Equal(0.2, tuned.GetProperty("quality").GetProperty("shelf_life_used_days").GetDouble(), 0.03);
        (await Run.Of([.. voyage, "--tuning", set, "--profile", other])).AssertRefused("another profile named");
        (await Run.Of("lab", "tune", "--tuning", set, "--profile", other)).AssertRefused("another profile named");
        (await Run.Of("lab", "tune", "--out", other, "--profile", other)).AssertRefused("would overwrite the profile");
    }

    [Fact]
    public async Task A_trip_report_gives_the_shelf_life_that_the_voyage_used()
    {
        var (trip, pdf) = (_folder.File("trip.csv"), _folder.File("trip.pdf"));
        var sailed = await Run.Of("simulate", "--cargo", "bananas", "--days", "0.3", "--out", trip, "--json");
        var reported = await Run.Of("report", trip, "--cargo", "bananas", "--pdf", pdf, "--json");
        static double UsedDays(Run run) => run.Json.GetProperty("quality").GetProperty("shelf_life_used_days").GetDouble();

        Assert.InRange(UsedDays(reported), 0.3, 0.36);
        Assert.Equal(UsedDays(sailed), UsedDays(reported), 0.005);
    }

    [Theory]
    [InlineData("mains", "0")]
    [InlineData("defrost", "1")]
    [InlineData("cargo1_c", "25")]
    [InlineData("door", "1")]
    public async Task Warm_first_readings_do_not_make_a_frozen_load_seem_thawed(string column, string first)
    {
        var later = column switch { "mains" => "1", "cargo1_c" => "-18", _ => "0" };
        var rows = Enumerable.Range(0, 144).Select(step =>
            $"2026-03-01T{step / 6:00}:{step % 6}0:00Z,{(step < 2 ? $"25,25,{first}" : $"-20,-18,{later}")}");
        File.WriteAllLines(_folder.File("trip.csv"), [$"time,supply_c,return_c,{column}", .. rows]);

        var quality = (await Run.Of("report", _folder.File("trip.csv"), "--cargo", "frozen-meat", "--json")).Json.GetProperty("quality");

        Assert.InRange(quality.GetProperty("warmest_pallet_mean_c").GetDouble(), -18.5, -16);
        Assert.InRange(quality.GetProperty("outside_model_h").GetDouble(), 0, 0.2);
    }

    [Theory]
    [InlineData("pi", "bananas", "left idle by the controller pi")]
    [InlineData("mpc", "bacon", "left idle at -20 °C")]
    public async Task A_voyage_says_what_of_its_tuning_it_leaves_idle(string controller, string cargo, string note)
    {
        var path = _folder.File("weight.json");
        File.WriteAllText(path, """{"quality": {"cargo": "bananas", "kwh_per_day": 500}, /* as typed */ }""");

        var run = await Run.Of("simulate", "--controller", controller, "--cargo", cargo, "--days", "0.01", "--tuning", path);

        Assert.Contains(note, run.Error);
    }

    [Theory]
    [InlineData("""{"gain": 1}""", "\"gain\" is unknown")]
    [InlineData("""{"cargo_band_k": 0.1, "cargo_band_k": 0.2}""", "repeated")]
    [InlineData("""{"tuning": {"cargo_band_k": 3}}""", "cargo_band_k must be from")]
    [InlineData("""{"quality": {"cargo": "gold", "kwh_per_day": 1}}""", "tuning.quality.cargo cannot be \"gold\"")]
    [InlineData("""{"format": 1, "profile": "star-cool", "gains": {"schedules": null}}""", "gains.schedules")]
    [InlineData("""{"format": 1, "profile": "other"}""", "is for the profile \"other\"")]
    [InlineData("[]", "must be a JSON object")]
    public async Task A_bad_tuning_is_refused_with_its_cause(string json, string cause)
    {
        File.WriteAllText(_folder.File("bad.json"), json);

        (await Run.Of("simulate", "--tuning", _folder.File("bad.json"))).AssertRefused(cause);
    }

    [Theory]
    [InlineData("allocate --setpoint 99", "--setpoint cannot be")]
    [InlineData("tune --setpoint 1 --setpoint 2 --setpoint 3 --setpoint 4 --setpoint 5", "holds up to 4")]
    [InlineData("compare allocation --scenario moon", "no scenario called")]
    public async Task Bad_options_are_refused(string arguments, string cause) =>
        (await Run.Of(["lab", .. arguments.Split(' ')])).AssertRefused(cause);

    [Fact]
    public async Task The_study_gives_the_report_s_figures_beside_ours()
    {
        var run = await Run.Of("lab", "compare", "allocation", "--scenario", "paper", "--days", "0.1", "--units", "1", "--json");
        var rows = run.Json.GetProperty("rows").EnumerateArray().ToDictionary(row => row.GetProperty("controller").GetString()!);

        Assert.Equal(["fixed-rules", "maps", "maps-combined", "maps-even", "maps-and-gains"], rows.Keys);
        Assert.Equal(-5.5, rows["maps"].GetProperty("paper_against_combined_pct").GetDouble());
        Assert.Equal(0, rows["fixed-rules"].GetProperty("saved_pct").GetDouble());
    }

    [Fact]
    public async Task Reduced_models_fall_in_order_and_the_large_ones_follow_the_plant()
    {
        var run = await Run.Of("lab", "reduce", "--setpoint", "-20", "--ambient", "30", "--json");
        var models = run.Json.GetProperty("models").EnumerateArray().ToList();
        double ErrorPct(Index model) => models[model].GetProperty("error_pct").GetDouble();

        Assert.Equal(Enumerable.Range(1, models.Count).Reverse(), models.Select(model => model.GetProperty("order").GetInt32()));
        Assert.InRange(ErrorPct(0), 0, 20);
        Assert.Equal(ErrorPct(0), ErrorPct(3), 1.0);
        Assert.True(ErrorPct(^1) > 2 * ErrorPct(0));
    }
}
