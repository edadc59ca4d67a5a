using System.Net;
using System.Text;
using System.Text.Json;
using Reefer.Cloud.Core.Settings;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Settings;

public sealed class OrderTests
{
    private const string Chilled = """ "program": {"kind": "chilled", "setpoint_c": 13.3, "lowest_supply_c": 12.5} """;
    private const string Heater = """ "self_test": {"parts": ["heater"]} """;

    private static readonly string Prices = $$""" "prices": {"start": "{{IsoTime.Format(Start)}}", "step_s": 86400, "per_kwh": [1, 2]} """;

    [Fact]
    public async Task A_unit_that_was_out_of_reach_gets_every_order_in_turn_the_most_urgent_first()
    {
        await using var shore = await StartAsync();
        await AskAsync(shore, Prices);
        await AskAsync(shore, $"{Heater}, \"power_cuts\": []");
        await AskAsync(shore, Chilled);
        await shore.RestartAsync();
        var unit = await shore.ConnectAsync(Box);

        List<Desired> sent = [];
        while (sent.Count < 4)
        {
            sent.Add(await unit.NextDesiredAsync());
            var reason = sent[^1].SelfTest is null ? null : "Not now.";
            await unit.AnswerAsync(new Reported(sent[^1].Version, reason is null, reason));
        }

        Assert.True(sent is [{ Program.LowestSupplyC: 12.5 }, { PowerCuts: [] }, { SelfTest.Parts: ["heater"] }, { Prices.StepS: 86_400 }]);
        Assert.Equal(sent.Select(message => message.Version).Distinct().Order(), sent.Select(message => message.Version));
        var view = await shore.GetAsync($"containers/{Box}/desired");
        Assert.Equal("applied chilled", $"{view.GetProperty("status")} {view.GetProperty("program").GetProperty("kind")}");
        Assert.Equal("applied", view.GetProperty("prices").GetProperty("status").GetString());
        Assert.Equal("Not now.", view.GetProperty("self_test").GetProperty("reason").GetString());
    }

    [Fact]
    public async Task An_order_for_one_zone_does_not_displace_a_pending_one_for_another()
    {
        await using var shore = await StartAsync();
        await AskAsync(shore, """ "zones": [{"zone": 2, "setpoint_c": 4}] """);
        await AskAsync(shore, """ "zones": [{"zone": 3, "on": false}] """);
        await shore.RestartAsync();
        var unit = await shore.ConnectAsync(Box);

        Assert.Equal([new(2) { SetpointC = 4 }, new ZoneOrder(3) { On = false }], (await unit.NextDesiredAsync()).Zones);
        var view = (await shore.GetAsync($"containers/{Box}/desired")).GetProperty("zones");
        Assert.Equal(("pending", 2), (view.GetProperty("status").GetString(), view.GetProperty("asked").GetArrayLength()));
    }

    [Fact]
    public async Task A_set_point_waits_for_no_other_order_and_replaces_a_program()
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);
        await AskAsync(shore, Heater);
        await AskAsync(shore, Chilled);
        await shore.SetSetpointAsync(5);

        var (test, _, setpoint) = (await unit.NextDesiredAsync(), await unit.NextDesiredAsync(), await unit.NextDesiredAsync());
        Assert.Equal((5, null), (setpoint.SetpointC, setpoint.Program));
        Assert.Equal(JsonValueKind.Null, (await shore.GetAsync($"containers/{Box}/desired")).GetProperty("program").ValueKind);

        // By its expiry a unit knows a self-test that it has already taken.
        shore.Clock.Advance(TimeSpan.FromHours(1));
        await unit.AnswerAsync(new Reported(setpoint.Version, true));
        Assert.Equal(test.Expires, (await unit.NextDesiredAsync()).Expires);
    }

    [Fact]
    public async Task Prices_outlast_the_expired_set_point_that_they_waited_for()
    {
        await using var shore = await StartAsync();
        await AskAsync(shore, $"\"setpoint_c\": 5, {Prices}");
        shore.Clock.Advance(TimeSpan.FromHours(25));

        var message = await (await shore.ConnectAsync(Box)).NextDesiredAsync();

        Assert.True(message is { SetpointC: null, Prices: not null });
        Assert.Equal(Start.AddDays(2), message.Expires);
    }

    [Fact]
    public async Task A_change_with_one_bad_part_is_refused_whole()
    {
        await using var shore = await StartAsync();

        await AskAsync(shore, $$"""{{Chilled}}, "self_test": {"parts": ["horn"]}""", HttpStatusCode.BadRequest);

        Assert.Equal(JsonValueKind.Null, (await shore.GetAsync($"containers/{Box}/desired")).GetProperty("status").ValueKind);
        Assert.Contains("lowest_supply_c", await shore.Api.GetStringAsync("openapi/v1.json"));
    }

    [Fact]
    public async Task A_tuning_that_the_unit_rolls_back_is_no_longer_shown_as_applied()
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);
        await AskAsync(shore, """ "tuning": {"cargo_band_k": 1} """, HttpStatusCode.BadRequest);
        await AskAsync(shore, """ "tuning": {"chilled_gain_w_per_k": 3000} """);
        var sent = await unit.NextDesiredAsync();
        var trying = new Reported(sent.Version, true) { Tuning = new(sent.Version, TuningReport.OnProbation, sent.Tuning!) };
        await unit.AnswerAsync(trying);
        Assert.Equal("applied probation 3000", await ShownAsync());

        // The first answer comes again, late.
        await unit.AnswerAsync(trying with { Tuning = new(sent.Version, TuningReport.RolledBack, ControlTuning.BuiltIn, "It hunted.") });
        await unit.AnswerAsync(trying);
        await shore.RestartAsync();

        Assert.Equal("refused rolled-back 3000 It was rolled back. It hunted.", await ShownAsync());

        async Task<string> ShownAsync()
        {
            var view = await shore.GetAsync($"containers/{Box}/desired");
            var (order, state) = (view.GetProperty("tuning"), view.GetProperty("tuning_report").GetProperty("state"));
            var gain = order.GetProperty("asked").GetProperty("chilled_gain_w_per_k");
            return $"{order.GetProperty("status")} {state} {gain} {order.GetProperty("reason")}".Trim();
        }
    }

    [Fact]
    public async Task A_set_is_refused_on_shore_once_the_unit_has_named_another_profile()
    {
        const string Set = """ "tuning": {"format": 1, "profile": "star-cool", "frozen_gain_w_per_k": 2000} """;
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);
        await AskAsync(shore, Set);
        var sent = await unit.NextDesiredAsync();

        await unit.AnswerAsync(new Reported(sent.Version, false, "Not mine.") { Profile = new("other", "container", "12345678") });
        await shore.RestartAsync();

        await AskAsync(shore, Set, HttpStatusCode.BadRequest);
        await AskAsync(shore, Set.Replace("star-cool", "other", StringComparison.Ordinal));
        await AskAsync(shore, """ "tuning": {"frozen_gain_w_per_k": 2000} """);
    }

    [Fact]
    public void A_state_that_the_first_release_stored_still_opens()
    {
        const string Stored = """
            {"setpoint": {"message": {"version": 7, "expires": "2026-03-03T12:00:00Z", "setpoint_c": -18},
                          "sent": "2026-03-02T12:00:00Z", "answer": null}, "forecast": null}
            """;

        var state = JsonSerializer.Deserialize<DesiredState>(Stored, Json.Options)!;

        Assert.True(state.OfferAt(state.Setpoint!.Sent) is { Version: 7, SetpointC: -18 });
        Assert.Null(state.WithNextSent(state.Setpoint.Sent));
    }

    private static async Task AskAsync(Shore shore, string keys, HttpStatusCode expected = HttpStatusCode.OK)
    {
        using var body = new StringContent($"{{{keys}}}", Encoding.UTF8, "application/json");
        Assert.Equal(expected, (await shore.Api.PatchAsync($"api/v1/containers/{Box}/desired", body)).StatusCode);
    }
}
