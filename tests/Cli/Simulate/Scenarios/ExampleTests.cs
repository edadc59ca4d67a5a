using System.Globalization;

namespace Reefer.Cli.Tests.Simulate.Scenarios;

public sealed class ExampleTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Hot_bananas_are_pulled_down_and_not_chilled()
    {
        var result = (await Run.Of("simulate", "--scenario", Example("hot-bananas"), "--json")).Json;

        Assert.Equal(27, result.GetProperty("cargo_start_c").GetDouble());
        Assert.InRange(result.GetProperty("cargo_end_c").GetDouble(), 13, 17);
        Assert.InRange(result.GetProperty("cargo_min_c").GetDouble(), 13, 17);
    }

    [Fact]
    public async Task Frozen_fish_in_port_shows_its_power_cut_doors_and_defrosts_and_stays_frozen()
    {
        var result = (await Run.Of("simulate", "--scenario", Example("frozen-in-port"), "--out", _folder.File("trip.csv"), "--json")).Json;

        Assert.Equal(480, Column("mains").Count(value => value == 0), tolerance: 1.0);
        Assert.Equal(20 + 45, Column("door").Count(value => value == 1), tolerance: 2.0);
        Assert.Contains(1, Column("defrost"));
        Assert.InRange(Column("humidity_pct").Average(), 20, 100);
        Assert.InRange(result.GetProperty("cargo_max_c").GetDouble(), -21.9, -18);
    }

    [Fact]
    public async Task The_growing_leak_is_found_in_the_samples()
    {
        await Run.Of("simulate", "--scenario", Example("growing-leak"), "--out", _folder.File("trip.csv"));
        var container = (await Run.Of("diagnose", _folder.File("trip.csv"), "--json")).Json.GetProperty("containers")[0];

        Assert.Equal("refrigerant-leak", container.GetProperty("findings")[0].GetProperty("fault").GetString());
    }

    [Fact]
    public async Task The_papers_case_is_the_one_that_the_options_give()
    {
        var file = (await Run.Of("simulate", "--scenario", Example("paper"), "--days", "1", "--json")).Json;
        var options = (await Run.Of("simulate", "--controller", "pi", "--ambient", "20", "--days", "1", "--json")).Json;

        Assert.Equal(options.GetProperty("energy_kwh").GetDouble(), file.GetProperty("energy_kwh").GetDouble());
    }

    private static string Example(string name) => Path.Combine(Checkout.Root, "examples", $"{name}.json");

    private List<double> Column(string name)
    {
        var rows = File.ReadAllLines(_folder.File("trip.csv")).Select(line => line.Split(',')).ToList();
        var cells = rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)]);
        return [.. cells.Where(cell => cell != "").Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
    }
}
