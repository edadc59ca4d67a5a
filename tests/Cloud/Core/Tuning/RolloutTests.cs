using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Audit;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Tuning.Rollouts;
using Reefer.Cloud.Core.Tuning.Simulation;
using Reefer.Cloud.Tests.Rig;
using Reefer.Models.Faults;
using Reefer.Numerics;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Tests.Core.Tuning;

public sealed class RolloutTests
{
    [Fact]
    public async Task A_derived_tuning_goes_to_a_few_and_is_compared_and_widened_and_can_still_be_taken_back()
    {
        // The last unit's walls have been soaked since its third day.
        await using var fleet = await TunedFleet.StartAsync(
            8,
            "frozen-meat",
            (index, scenario) => index < 7 ? scenario : scenario with { Faults = [InjectedFault.Parse("insulation:0.6@2.3")] });
        await fleet.SailAsync();
        Assert.All(fleet.Units, unit => Assert.Empty(unit.Received));

        await fleet.RolloutAsync("""{"first_units": 3}""");
        await fleet.SailAsync();
        await fleet.RestartAsync();
        await fleet.SailAsync();
        Assert.Equal(3, fleet.Units.Count(unit => unit.Received.Count > 0));
        Assert.Equal(3, (await fleet.ListAsync()).Count(unit => unit.State == UnitState.Control));

        var done = await fleet.UntilAsync(rollout => rollout.IsOver);
        Assert.Equal((RolloutState.Done, 2, 7), (done.State, done.Stages.Count, done.Units[UnitState.Kept]));
        Assert.True(done.Stages[0].Effects.Single(effect => effect.Figure == "cost").MostPct < 0);
        Assert.All(fleet.Units[..7], unit => Assert.Equal([unit.InForce], unit.Received));

        // The soaked unit's twin calls for a tuning of its own, which no comparison has met.
        var simulated = await fleet.Shore.ListAsync<Simulated>("rollouts/1/simulations?limit=1");
        var soaked = Assert.Single(simulated, one => one.Unit.Wear.ContainsKey("insulation"));
        Assert.True(soaked.Objection is null && soaked.Tuning != fleet.Units[0].InForce);
        Assert.Equal((1, 0), (done.Stage.Skipped[Stage.NotCompared], fleet.Units[7].Received.Count));

        var own = new ControlTuning { FrozenGainWPerK = 1800 };
        await fleet.Shore.Api.PatchAsJsonAsync($"api/v1/containers/{fleet.Units[0].Container}/desired", new { tuning = own }, Json.Options);
        (await fleet.Shore.Api.PostAsync("api/v1/rollouts/1/stop", null)).EnsureSuccessStatusCode();
        await fleet.SailAsync();
        Assert.Equal([own, .. Enumerable.Repeat(ControlTuning.BuiltIn, 7)], fleet.Units.Select(unit => unit.InForce));
        Assert.Equal("""{"overruled":1,"withdrawn":6}""", (await fleet.Shore.GetAsync("rollouts/1")).GetProperty("units").GetRawText());
    }

    // No model has these units' return sensor, whose cable picks up a kelvin of noise. A higher gain passes that on to the valve.
    [Fact]
    public async Task A_tuning_that_passes_in_simulation_and_hunts_in_the_field_is_withdrawn_before_it_spreads()
    {
        await using var fleet = await TunedFleet.StartAsync(8, "frozen-meat", wiring: Noisy);

        await fleet.RolloutAsync("""{"first_units": 3, "tuning": {"frozen_gain_w_per_k": 2400}}""");
        var rollout = await fleet.UntilAsync(rollout => rollout.IsOver);
        await fleet.SailAsync();

        Assert.Equal((RolloutState.Withdrawn, 1), (rollout.State, rollout.Stages.Count));
        Assert.Matches("It raised|rolled it back", rollout.Reason);
        Assert.Equal(3, fleet.Units.Count(unit => unit.Received.Count > 0));
        Assert.All(fleet.Units, unit => Assert.Equal(ControlTuning.BuiltIn, unit.InForce));
        var trail = new AuditTrail(fleet.Shore.Server.Store.Records, TimeProvider.System);
        var (entries, _) = await trail.ListAsync(TimeRange.All, "job:tuning", null, null, 10, default);
        Assert.Equal(["rollout withdrawn", "rollout withdrawing", "rollout watching"], entries.Select(entry => entry.Action));
    }

    // The frozen units would never show it, and their next cargo would.
    [Fact]
    public async Task A_tuning_that_fails_in_simulation_reaches_no_unit()
    {
        await using var fleet = await TunedFleet.StartAsync(2, "frozen-meat");
        await fleet.Shore.EnrolAsync(Shore.Box);

        await fleet.RolloutAsync("""{"tuning": {"chilled_gain_w_per_k": 3000, "chilled_integral_s": 120}}""");
        var rollout = await fleet.UntilAsync(rollout => rollout.IsOver);

        Assert.Equal(new() { ["silent"] = 1, ["failed_simulation"] = 2 }, rollout.Stage.Skipped);
        Assert.Contains("0 were found", rollout.Reason);
        Assert.Contains("in simulation", Assert.Single(await fleet.Shore.ListAsync<Simulated>("rollouts/1/simulations")).Objection);
        Assert.All(fleet.Units, unit => Assert.Empty(unit.Received));
    }

    [Fact]
    public async Task An_operator_runs_one_rollout_at_a_time_and_a_technician_only_looks()
    {
        await using var shore = await Shore.StartAsync();
        var technician = shore.Client(await shore.Server.AddTokenAsync(Role.Technician));
        async Task<HttpStatusCode> Post(HttpClient client, string route = "") =>
            (await client.PostAsJsonAsync($"api/v1/rollouts{route}", new { })).StatusCode;

        Assert.Equal(HttpStatusCode.Forbidden, await Post(technician));
        Assert.Equal([HttpStatusCode.Created, HttpStatusCode.Conflict], (await Task.WhenAll(Post(shore.Api), Post(shore.Api))).Order());
        Assert.Equal(HttpStatusCode.Forbidden, await Post(technician, "/1/stop"));
        Assert.Equal(HttpStatusCode.NotFound, await Post(shore.Api, "/-2/stop"));
        Assert.Equal(HttpStatusCode.OK, await Post(shore.Api, "/1/stop"));
        Assert.Equal(HttpStatusCode.Conflict, await Post(shore.Api));
        shore.Clock.Advance(TimeSpan.FromMinutes(1));
        await shore.IdleAsync();
        Assert.Equal(HttpStatusCode.Created, await Post(shore.Api));

        var listed = await shore.ListAsync<JsonElement>("rollouts?limit=1");
        Assert.Equal(["2 choosing", "1 withdrawn"], listed.Select(one => $"{one.GetProperty("number")} {one.GetProperty("state")}"));
        Assert.Contains("An operator stopped it.", await technician.GetStringAsync("api/v1/rollouts/1"));
    }

    [Theory]
    [InlineData("""{"first_units": 2}""", "from 3 to 50")]
    [InlineData("""{"tuning": {"loops": {"economizer_share": 1}}}""", "passes over model-free units")]
    [InlineData("""{"prefix": "a/b"}""", "capitals and digits")]
    [InlineData("""{"prefix": null}""", "not understood")]
    [InlineData("""{"tuning": {"frozen_gain_w_per_k": 1}}""", "from 500 to 6000")]
    [InlineData("""{"everywhere": true}""", "not understood")]
    public async Task A_bad_order_is_refused_with_its_cause(string order, string cause)
    {
        await using var shore = await Shore.StartAsync();

        var reply = await shore.Api.PostAsync("api/v1/rollouts", JsonContent.Create(JsonDocument.Parse(order)));

        Assert.Equal(HttpStatusCode.BadRequest, reply.StatusCode);
        Assert.Contains(cause, await reply.Content.ReadAsStringAsync());
        Assert.Empty(await shore.ListAsync<JsonElement>("rollouts"));
    }

    private static Func<Sample, Sample> Noisy(int index)
    {
        var random = new SeededRandom(index);
        return sample =>
        {
            sample[Channel.ReturnC] += random.Normal();
            return sample;
        };
    }
}
