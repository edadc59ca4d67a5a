using Reefer.Edge.Cycle;
using Reefer.Edge.Outboxes;
using Reefer.Edge.Tests.Harness;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Tests.Settings;

public sealed class TuningTests
{
    private const string Hunting = """ "tuning": {"chilled_gain_w_per_k": 3000, "chilled_integral_s": 120} """;

    [Fact]
    public async Task A_bad_tuning_is_rolled_back_across_a_restart_and_the_shore_is_told_why()
    {
        await using var rig = await Rig.StartAsync(scenario: Rig.Frozen with { SetpointC = 13, Individual = true });
        var answer = await rig.AskAsync(Hunting);
        Assert.True(answer is { Applied: true, Tuning: { State: TuningReport.OnProbation, Values.ChilledGainWPerK: 3000 } });

        rig.Sail(3 * 60);
        await rig.RestartAsync();
        Assert.StartsWith("On probation", rig.Agent.Status().Tuning);
        await rig.SettledAsync();
        rig.Sail(7 * 60);

        var told = Assert.Single(await rig.EventsAsync(), one => one.Kind == "tuning-rolled-back");
        while (answer.Tuning?.State != TuningReport.RolledBack)
        {
            answer = await rig.NextReportAsync();
        }

        Assert.Contains("Control was worse", answer.Tuning.Reason);
        Assert.Contains(answer.Tuning.Reason!, told.Text);
        Assert.Equal((1, ControlTuning.BuiltIn), (answer.Tuning.Version, answer.Tuning.Values));

        // The broker hands the same message to the next start, which must not try it again.
        await rig.RestartAsync();
        Assert.Equal(TuningReport.RolledBack, (await rig.AskAsync("\"setpoint_c\": 12")).Tuning?.State);
    }

    [Fact]
    public async Task A_tuning_under_which_the_agent_keeps_restarting_is_rolled_back()
    {
        await using var rig = await Rig.StartAsync();
        await rig.AskAsync(Hunting);

        for (var start = 0; start < 3; start++)
        {
            Assert.StartsWith("On probation", rig.Agent.Status().Tuning);
            await rig.RestartAsync();
        }

        Assert.Contains("restarted 3 times", rig.Agent.Status().Tuning);
    }

    [Fact]
    public async Task A_set_is_for_its_profile_alone_and_goes_when_the_unit_is_given_another()
    {
        await using var rig = await Rig.StartAsync();
        var profile = Rig.Frozen.Profile.Mark();
        string Set(string name, string digest) => $$$"""
            "tuning": {"format": 1, "profile": "{{{name}}}", "profile_digest": "{{{digest}}}", "gains": {"schedules": [
              {"setpoint_c": -20, "evaporator_fan": 1, "cooling_w": [1000, 5000], "superheat_gain_per_k": [0.04, 0.06]}]}}
            """;

        var other = await rig.AskAsync(Set("other", profile.Digest));
        Assert.Equal((false, profile), (other.Applied, other.Profile));
        Assert.Equal("The tuning set is for the profile \"other\", and the unit has \"star-cool\".", other.Reason);
        Assert.Contains("another profile named", (await rig.AskAsync(Set(profile.Name, "00000000"))).Reason);
        Assert.Equal(TuningReport.OnProbation, (await rig.AskAsync(Set(profile.Name, profile.Digest))).Tuning?.State);
        await rig.RestartAsync();
        Assert.StartsWith("On probation: gain schedules for -20 °C", rig.Agent.Status().Tuning);

        rig.Options = rig.Options with { Profile = Rig.Frozen.Profile with { HeaterW = 4000 } };
        await rig.RestartAsync();

        Assert.Contains("rolled back to the built-in values. The unit's profile was changed.", rig.Agent.Status().Tuning);
    }

    [Fact]
    public async Task A_profile_selects_the_model_free_loops_and_their_tuning_from_shore_moves_the_unit()
    {
        await using var rig = await Rig.StartAsync(
            options => options with { Controller = null, Profile = Rig.Frozen.Profile with { Controller = "mfac-mimo" } });
        double EconomizerShare() => (rig.Readings[^1][Channel.EconomizerPct] / rig.Readings[^1][Channel.ExpansionPct])!.Value;
        rig.Sail(40);
        Assert.Equal(0.6, EconomizerShare(), tolerance: 0.05);

        var answer = await rig.AskAsync(""" "tuning": {"loops": {"economizer_share": 0.2}} """);
        rig.Sail(2);
        Assert.Equal(TuningReport.OnProbation, answer.Tuning?.State);
        Assert.Equal(0.2, EconomizerShare(), tolerance: 0.02);

        await rig.RestartAsync();
        rig.Sail(20);
        Assert.Equal(0.2, EconomizerShare(), tolerance: 0.02);
    }

    [Theory]
    [InlineData("""{"cargo_band_k": 0.5}""", "tuning.cargo_band_k must be from 0.1 to 0.25")]
    [InlineData("""{"frozen_gain_w_per_k": -1}""", "tuning.frozen_gain_w_per_k")]
    [InlineData("""{"lowest_supply_c": -40}""", "\"tuning.lowest_supply_c\" is unknown")]
    [InlineData("""{"superheat_gain_per_k": "NaN"}""", "tuning.superheat_gain_per_k")]
    public async Task A_tuning_beyond_its_bounds_is_refused_with_all_that_came_with_it(string tuning, string reason)
    {
        await using var rig = await Rig.StartAsync();

        var answer = await rig.AskAsync($"\"setpoint_c\": -20, \"tuning\": {tuning}");

        Assert.Contains(reason, answer.Reason);
        Assert.Equal((false, null, -18), (answer.Applied, answer.Tuning, rig.Agent.SetpointC));
    }

    [Theory]
    [InlineData("monitor", "\"setpoint_c\": 4", false)]
    [InlineData("monitor", """ "program": {"kind": "chilled", "setpoint_c": 13} """, false)]
    [InlineData("supervise", "\"setpoint_c\": -19", true)]
    [InlineData("supervise", """ "self_test": {"parts": ["heater"]} """, false)]
    [InlineData("supervise", Hunting, false)]
    [InlineData("supervise", "\"tuning\": {}", true)]
    public async Task What_a_mode_cannot_carry_out_is_refused(string mode, string keys, bool isApplied)
    {
        await using var rig = await Rig.StartAsync(options => options with { Mode = ModeNames.Parse(mode) });

        var answer = await rig.AskAsync(keys);

        Assert.Equal(isApplied, answer.Applied);
        Assert.Contains(isApplied ? "" : mode, answer.Reason ?? "");
    }

    [Theory]
    [InlineData("{\"configured_setpoint_c\": -1")]
    [InlineData("""{"configured_setpoint_c": -18, "tuning": {"version": 1, "proven": {"superheat_gain_per_k": 9}}}""")]
    public async Task Damaged_settings_are_told_and_do_not_stop_the_agent(string saved)
    {
        await using var rig = await Rig.StartAsync();
        await rig.Agent.DisposeAsync();
        using (var file = OutboxFile.Open(rig.Options.Outbox, Rig.Container))
        {
            file.WriteSetting("desired", saved);
        }

        await rig.RestartAsync();
        rig.Sail(1);

        Assert.Contains(await rig.EventsAsync(), one => one.Kind == "settings-lost");
        Assert.Equal((-18, null), (rig.Agent.SetpointC, rig.Agent.Status().Tuning));
    }
}
