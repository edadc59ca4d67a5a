using System.Text.Json;

namespace Reefer.Cli.Tests.Lab.Compare;

public sealed class ReeferStudyCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_papers_case_sets_the_planner_beside_PI_its_bound_and_the_paper()
    {
        var picture = _folder.File("day.png");

        var rows = await Rows("--scenario", "paper", "--controller", "mpc", "--days", "2", "--plot", picture);

        Assert.Equal(["paper pi", "paper mpc", "paper bound"], rows.Select(Name));
        var (pi, mpc, bound) = (rows[0], rows[1], rows[2]);
        Assert.Equal(Figure(mpc, "energy_kwh") + Figure(mpc, "end_charge_kwh"), Figure(mpc, "charged_kwh"), tolerance: 1e-9);
        Assert.Equal(100 * (1 - (Figure(mpc, "charged_kwh") / Figure(pi, "charged_kwh"))), Figure(mpc, "saving_pct"), tolerance: 1e-9);
        Assert.Equal((21.9, Figure(bound, "saving_pct")), (Figure(mpc, "paper_saving_pct"), Figure(mpc, "bound_saving_pct")));
        Assert.InRange(Figure(mpc, "saving_pct"), 3, Figure(bound, "saving_pct"));
        Assert.Equal("PNG"u8.ToArray(), File.ReadAllBytes(picture)[1..4]);
    }

    [Fact]
    public async Task A_folder_of_weather_gives_a_scenario_for_each_file_named_after_it()
    {
        WriteBuoy("Cold Sea.txt", 5);
        WriteBuoy("warm.txt", 25);

        var rows = await Rows(
            "--weather", _folder.Path, "--scenario", "frozen-warm", "--scenario", "frozen-cold-sea", "--controller", "pi", "--days", "1");

        Assert.Equal(["frozen-warm pi", "frozen-cold-sea pi"], rows.Select(Name));
        Assert.True(Figure(rows[0], "energy_kwh") > 1.5 * Figure(rows[1], "energy_kwh"));
    }

    [Fact]
    public async Task Biased_sensors_move_the_cargo_and_another_seed_draws_another_unit()
    {
        string[] brief = ["--scenario", "paper", "--controller", "pi", "--days", "2"];

        var (plain, biased, other) = (await Rows(brief), await Rows([.. brief, "--sensor-bias"]), await Rows([.. brief, "--seed", "2"]));

        Assert.Equal(-20, Figure(plain[0], "cargo_mean_c"), tolerance: 0.01);
        Assert.InRange(Math.Abs(Figure(biased[0], "cargo_mean_c") + 20), 0.02, 0.15);
        Assert.NotEqual(Figure(plain[0], "energy_kwh"), Figure(other[0], "energy_kwh"), tolerance: 0.1);
    }

    [Fact]
    public async Task A_cargos_name_picks_its_scenarios_and_a_person_gets_a_table()
    {
        var run = await Run.Of("lab", "compare", "reefer", "--scenario", "bananas", "--controller", "pi", "--days", "1");

        Assert.Equal(3, run.Output.Split('\n').Count(line => line.StartsWith("pi ", StringComparison.Ordinal)));
        Assert.Contains("bananas-30: 20 t of bananas at 13.3 °C for 1 day\n", run.Output.ReplaceLineEndings("\n"));
    }

    [Theory]
    [InlineData("--scenario frozen-40", "paper, frozen-20")]
    [InlineData("--controller fuzzy", "pi, pulsed, mpc-fans-on, mpc")]
    [InlineData("--profile nowhere.json", "nowhere.json")]
    [InlineData("--days 0", "from 1 to 60")]
    [InlineData("--weather nowhere.epw", "nowhere.epw")]
    [InlineData("--start-day 10", "Add --weather")]
    [InlineData("--plot day.svg", "It is a PNG")]
    [InlineData("--plot nowhere/day.png", "folder does not exist")]
    public async Task Bad_input_gets_one_line_that_names_the_cause(string arguments, string cause) =>
        (await Run.Of(["lab", "compare", "reefer", .. arguments.Split(' ')])).AssertRefused(cause);

    [Fact]
    public async Task An_empty_folder_and_a_file_whose_name_is_taken_are_refused()
    {
        (await Run.Of("lab", "compare", "reefer", "--weather", _folder.Path)).AssertRefused("without files");
        WriteBuoy("20.txt", 5);
        (await Run.Of("lab", "compare", "reefer", "--weather", _folder.Path)).AssertRefused("would be called frozen-20");
    }

    private static async Task<JsonElement[]> Rows(params string[] arguments) =>
        [.. (await Run.Of(["lab", "compare", "reefer", "--json", .. arguments])).Json.GetProperty("rows").EnumerateArray()];

    private static string Name(JsonElement row) => $"{row.GetProperty("scenario")} {row.GetProperty("controller")}";

    private static double Figure(JsonElement row, string key) => row.GetProperty(key).GetDouble();

    private void WriteBuoy(string name, int airC) => File.WriteAllLines(
        _folder.File(name),
        ["#YY  MM DD hh mm ATMP", .. Enumerable.Range(0, 48).Select(hour => $"2025 03 0{1 + (hour / 24)} {hour % 24:00} 00 {airC}.0")]);
}
