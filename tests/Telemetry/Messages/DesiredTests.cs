using System.Text.Json;
using Reefer.Telemetry.Messages;

namespace Reefer.Telemetry.Tests.Messages;

public sealed class DesiredTests
{
    private const string Treatment = """ "program": {"kind": "cold-treatment", "limit_c": 1.67, """;

    [Theory]
    [InlineData(""" "program": {"kind": "frozen", "setpoint_c": -3} """)]
    [InlineData(""" "program": {"kind": "chilled", "setpoint_c": 13.3, "lowest_supply_c": 13} """)]
    [InlineData(""" "program": {"kind": "schedule", "steps": [{"setpoint_c": 10, "hours": 48}, {"setpoint_c": 5}]} """)]
    [InlineData(Treatment + """ "days": 16, "lowest_supply_c": 0.67, "setpoint_c": 5} """)]
    [InlineData(""" "prices": {"start": "2026-03-02", "step_s": 3600, "per_kwh": []}, "power_cuts": [] """)]
    [InlineData(""" "self_test": {"parts": ["heater", "fans"]} """)]
    public void A_good_message_has_no_problem_and_reads_back_as_it_was(string keys)
    {
        var written = JsonSerializer.Serialize(Read(keys), Json.Options);

        Assert.Null(Read(keys).Problem());
        Assert.DoesNotContain("null", written);
        Assert.Equal(written, JsonSerializer.Serialize(JsonSerializer.Deserialize<Desired>(written, Json.Options), Json.Options));
    }

    [Theory]
    [InlineData(""" "setpoint_c": -3, "program": {"kind": "frozen", "setpoint_c": -3} """, "Give one of them")]
    [InlineData(""" "program": {"kind": "ripen"} """, "not a kind of program")]
    [InlineData(""" "program": {"kind": "frozen"} """, "needs setpoint_c")]
    [InlineData(""" "program": {"kind": "frozen", "setpoint_c": 18} """, "0 °C or less")]
    [InlineData(""" "program": {"kind": "frozen", "setpoint_c": -18, "lowest_supply_c": -20} """, "has no lowest_supply_c")]
    [InlineData(""" "program": {"kind": "chilled", "setpoint_c": -13} """, "-5 °C or more")]
    [InlineData(""" "program": {"kind": "chilled", "setpoint_c": 13, "lowest_supply_c": 14} """, "under setpoint_c")]
    [InlineData(""" "program": {"kind": "schedule", "steps": []} """, "from 1 to 48 steps")]
    [InlineData(""" "program": {"kind": "schedule", "steps": [null]} """, "Step 1")]
    [InlineData(""" "program": {"kind": "schedule", "steps": [{"setpoint_c": 5}, {"setpoint_c": 4}]} """, "It needs hours")]
    [InlineData(""" "program": {"kind": "schedule", "steps": [{"setpoint_c": 5, "hours": 4}]} """, "Remove its hours")]
    [InlineData(""" "program": {"kind": "schedule", "steps": [{"setpoint_c": 5, "hours": 1e99}, {"setpoint_c": 4}]} """, "8784")]
    [InlineData(""" "program": {"kind": "schedule", "steps": [{"setpoint_c": 5, "hours": 4}, {"setpoint_c": 40}]} """, "Step 2")]
    [InlineData(Treatment + """ "days": 16, "setpoint_c": 5} """, "needs lowest_supply_c")]
    [InlineData(Treatment + """ "days": 0, "lowest_supply_c": -1, "setpoint_c": 5} """, "days must be")]
    [InlineData(Treatment + """ "days": 16, "lowest_supply_c": 1.5, "setpoint_c": 5} """, "under its limit_c")]
    [InlineData(Treatment + """ "days": 16, "lowest_supply_c": -1, "setpoint_c": -5} """, "above its lowest_supply_c")]
    [InlineData(""" "prices": {"start": "2026-03-02", "step_s": 0, "per_kwh": [1]} """, "step_s")]
    [InlineData(""" "prices": {"start": "9999-12-31", "step_s": 86400, "per_kwh": [1, 2]} """, "2999")]
    [InlineData(""" "prices": {"start": "2026-03-02", "step_s": 900, "per_kwh": [-0.1]} """, "negative price")]
    [InlineData(""" "power_cuts": [{"start": "2026-03-02", "end": "2026-03-01"}] """, "end after its start")]
    [InlineData(""" "power_cuts": [null] """, "Power cut 1")]
    [InlineData(""" "self_test": {"parts": []} """, "heater, compressor")]
    [InlineData(""" "self_test": {"parts": ["heater", null]} """, "heater, compressor")]
    public void What_no_unit_could_do_is_named(string keys, string problem) => Assert.Contains(problem, Read(keys).Problem());

    [Fact]
    public void A_misspelt_limit_is_not_passed_over() =>
        Assert.Throws<JsonException>(() => Read(""" "program": {"kind": "chilled", "setpoint_c": 13, "lowest_supply": 12} """));

    private static Desired Read(string keys) =>
        JsonSerializer.Deserialize<Desired>($$"""{"version": 1, "expires": "2026-03-03", {{keys}} }""", Json.Options)!;
}
