using System.Text.Json;

namespace Reefer.Cli.Tests.Simulate;

public sealed class OrderedVoyageTests : IDisposable
{
    private const string Schedule =
        """ "program": { "kind": "schedule", "steps": [{ "setpoint_c": 8, "hours": 3 }, { "setpoint_c": 5 }] } """;

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_schedule_starts_the_cargo_at_its_first_step_and_gives_way_to_the_option()
    {
        var result = await SimulateAsync($$""" "days": 0.5, "controller": "pi", {{Schedule}} """);
        var overridden = await SimulateAsync($$""" "days": 0.1, "controller": "pi", {{Schedule}} """, "--setpoint", "-20");

        Assert.Equal(8, result.GetProperty("cargo_start_c").GetDouble());
        Assert.InRange(result.GetProperty("cargo_end_c").GetDouble(), 5, 7.5);
        Assert.Equal("2026-01-01T03:00:00Z", Assert.Single(Events(result, "program-step")).GetProperty("time").GetString());
        Assert.Equal(JsonValueKind.Null, overridden.GetProperty("program").ValueKind);
    }

    [Fact]
    public async Task A_long_power_cut_costs_a_cold_treatment_its_days_and_the_samples_hold_its_three_probes()
    {
        var result = await SimulateAsync(
            """
            "days": 3, "cargo": { "preset": "citrus", "start_c": 1 }, "weather": { "ambient_c": 30 },
            "program": { "kind": "cold-treatment", "limit_c": 1.67, "days": 16, "lowest_supply_c": -1.5, "setpoint_c": 5 },
            "power_cuts": [{ "start_day": 0.5, "duration_min": 720 }]
            """,
            "--out",
            _folder.File("trip.csv"));

        var treatment = result.GetProperty("treatment");
        Assert.Equal((1, JsonValueKind.Null), (treatment.GetProperty("restarts").GetInt32(), treatment.GetProperty("met").ValueKind));
        Assert.InRange(treatment.GetProperty("held_days").GetDouble(), 0.5, 2);
        Assert.Contains("cargo3_c", File.ReadLines(_folder.File("trip.csv")).First());
    }

    [Fact]
    public async Task Prices_repeat_and_the_cost_is_the_energy_at_its_price()
    {
        var result = await SimulateAsync(""" "days": 0.5, "controller": "pi", "prices": { "per_kwh": [0.25] } """);

        Assert.Equal(0.25 * result.GetProperty("energy_kwh").GetDouble(), result.GetProperty("cost").GetDouble(), tolerance: 1e-9);
    }

    [Fact]
    public async Task A_pull_down_is_a_fallback_with_its_reason_and_no_time_for_a_self_test()
    {
        var result = await SimulateAsync(
            """ "days": 0.2, "cargo": { "start_c": 0 }, "self_tests": [{ "start_day": 0, "parts": ["heater"] }] """);

        Assert.InRange(result.GetProperty("fallbacks")[0].GetProperty("duration_s").GetDouble(), 4 * 3600, 0.2 * 86_400);
        Assert.Contains("too far from its set point", Assert.Single(Events(result, "self-test-refused")).GetProperty("text").GetString());
    }

    private static IEnumerable<JsonElement> Events(JsonElement result, string kind) =>
        result.GetProperty("events").EnumerateArray().Where(one => one.GetProperty("kind").GetString() == kind);

    private async Task<JsonElement> SimulateAsync(string keys, params string[] options)
    {
        File.WriteAllText(_folder.File("voyage.json"), $$"""{ "version": 1, {{keys}} }""");
        return (await Run.Of(["simulate", "--scenario", _folder.File("voyage.json"), "--json", .. options])).Json;
    }
}
