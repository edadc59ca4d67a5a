using System.Net;
using System.Text.Json;
using Reefer.Control;
using Reefer.Edge.Cycle;
using Reefer.Edge.Panel;
using Reefer.Edge.Panel.Pins;
using Reefer.Edge.Tests.Harness;
using Reefer.Models.Zones;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Tests.Panel;

public sealed class PanelTests
{
    private const string Pin = "481516";

    private static readonly UnitStatus Fresh = new("CSQU3054383", Rig.Midnight, Connected: false, -18, Latest: null, HasJudged: false);

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void A_unit_that_has_not_been_judged_is_not_called_sound()
    {
        Assert.DoesNotContain("No fault", PanelPage.Of(Fresh));
        Assert.Contains("No fault", PanelPage.Of(Fresh with { HasJudged = true }));
        Assert.DoesNotContain("No fault", PanelPage.Of(Fresh with { HasJudged = true, Notices = [new Notice("sensor-return", "Dead.")] }));
    }

    [Fact]
    public void Text_stays_text()
    {
        var page = PanelPage.Of(Fresh with { Program = "<b>", Events = [new UnitEvent(Rig.Midnight, "program", "<b>")] });

        Assert.DoesNotContain("<b>", page);
        Assert.Contains("&lt;b&gt;", page);
    }

    [Fact]
    public async Task Without_a_PIN_the_panel_shows_the_agents_state_and_changes_nothing()
    {
        await using var rig = await Rig.StartAsync();
        rig.Sail(2);
        await using var phone = await Phone.OpenAsync(rig, pin: null);
        var client = phone.Client;

        var status = JsonElement.Parse(await client.GetStringAsync("status.json", Stop));

        Assert.InRange(status.GetProperty("latest").GetProperty("return_c").GetDouble(), -19, -17);
        Assert.Equal("control", status.GetProperty("mode").GetString());
        Assert.Contains("−18.0 °C", await client.GetStringAsync("", Stop));
        Assert.Contains(".headline", await client.GetStringAsync("panel.css", Stop));
        Assert.Equal(HttpStatusCode.Forbidden, (await phone.PostAsync("setpoint", "setpoint_c=4&pin=")).Status);
        Assert.Equal(HttpStatusCode.Forbidden, (await phone.PostAsync("self-test", $"part=heater&pin={Pin}")).Status);
        Assert.Equal(HttpStatusCode.MethodNotAllowed, (await client.PostAsync("", null, Stop)).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync("agent.db", Stop)).StatusCode);
        client.DefaultRequestHeaders.Host = "another.example";
        Assert.Equal(HttpStatusCode.MisdirectedRequest, (await client.GetAsync("", Stop)).StatusCode);
        Assert.Equal(-18, rig.Agent.SetpointC);
    }

    [Fact]
    public async Task A_set_point_from_the_panel_ends_the_program_reaches_the_shore_and_outlasts_a_restart()
    {
        await using var rig = await Rig.StartAsync();
        await rig.AskAsync(""" "program": {"kind": "frozen", "setpoint_c": -20} """);
        await using (var phone = await Phone.OpenAsync(rig))
        {
            Assert.Contains("ends the program", await phone.Client.GetStringAsync("change", Stop));
            Assert.Equal(HttpStatusCode.SeeOther, (await phone.PostAsync("setpoint", $"setpoint_c=−21,5&pin={Pin}")).Status);
        }

        await rig.RestartAsync();
        await rig.SettledAsync();
        rig.Sail(1);

        Assert.Equal((-21.5, null), (rig.Agent.SetpointC, rig.Agent.Status().Program));
        Assert.Contains("from -20 to -21.5", Assert.Single(await rig.EventsAsync(), one => one.Kind == "panel-setpoint").Text);
    }

    [Fact]
    public async Task The_panel_of_a_multi_temperature_unit_shows_its_zones_and_changes_one_at_a_time()
    {
        await using var rig = await Rig.StartAsync(
            options => options with { Profile = ZonesProfile.Trailer, Controller = null },
            scenario: Rig.Frozen with { Unit = ZonesProfile.Trailer });
        rig.Sail(1);
        await using var phone = await Phone.OpenAsync(rig);
        var forms = await phone.Client.GetStringAsync("change", Stop);
        Assert.Contains("2: 3.0 °C", forms);
        Assert.DoesNotContain("Start the self-test", forms);

        (string Path, string Form, int Status, string Text)[] posts =
        [
            ("zone", "zone=2", 400, "Choose a zone"), ("zone", "setpoint_c=4", 400, "Choose a zone"),
            ("zone", "zone=2&setpoint_c=cold&on=1", 400, "Choose a zone"), ("zone", "zone=4&on=0", 409, "no zone 4"),
            ("zone", "zone=2&setpoint_c=-18", 409, "far from 3.0"), ("setpoint", "setpoint_c=-19", 409, "no plain set point"),
            ("zone", "zone=2&setpoint_c=4,5", 303, ""), ("zone", "zone=3&on=0", 303, ""),
        ];
        foreach (var (path, form, status, text) in posts)
        {
            var answer = await phone.PostAsync(path, $"{form}&pin={Pin}");
            Assert.Equal((form, status), (form, (int)answer.Status));
            Assert.Contains(text, answer.Text);
        }

        rig.Sail(1);
        var page = await phone.Client.GetStringAsync("", Stop);
        Assert.Contains("Zone 1 is set to</dt><dd>−18.0 °C", page);
        Assert.Contains("Zone 2 is set to</dt><dd>4.5 °C", page);
        Assert.Contains("Zone 3 is set to</dt><dd>Off", page);
        Assert.DoesNotContain("No reading", page);
    }

    [Fact]
    public void A_unit_whose_zones_have_set_points_but_no_air_cannot_be_read()
    {
        var latest = new Sample(Rig.Midnight) { [Channel.Zone1SetpointC] = -20, [Channel.Zone1On] = 1 };

        Assert.Contains("The unit cannot be read", PanelPage.Of(Fresh with { Latest = latest }));
    }

    [Theory]
    [InlineData("setpoint", "setpoint_c=4&pin=000000", 403, "The PIN is wrong")]
    [InlineData("setpoint", "setpoint_c=4", 403, "The PIN is wrong")]
    [InlineData("setpoint", $"setpoint_c=31&pin={Pin}", 400, "from -30 to 30")]
    [InlineData("setpoint", $"setpoint_c=NaN&pin={Pin}", 400, "from -30 to 30")]
    [InlineData("setpoint", $"setpoint_c=4&setpoint_c=5&pin={Pin}", 400, "from -30 to 30")]
    [InlineData("setpoint", $"setpoint_c=\"><b>&pin={Pin}", 400, "&quot;&gt;&lt;b&gt;")]
    [InlineData("setpoint", $"setpoint_c=18&pin={Pin}", 409, "Check its sign")]
    [InlineData("setpoint", $"setpoint_c=18&confirm_c=4&pin={Pin}", 409, "Check its sign")]
    [InlineData("self-test", $"pin={Pin}", 400, "Choose one or more")]
    [InlineData("self-test", $"part=horn&pin={Pin}", 400, "Choose one or more")]
    [InlineData("self-test-stop", $"pin={Pin}", 409, "No self-test")]
    public async Task A_bad_form_changes_nothing_and_says_why(string path, string form, int status, string reason)
    {
        await using var rig = await Rig.StartAsync();
        await using var phone = await Phone.OpenAsync(rig);

        var answer = await phone.PostAsync(path, form);

        Assert.Equal(status, (int)answer.Status);
        Assert.Contains(reason, answer.Text);
        Assert.DoesNotContain(Pin, answer.Text);
        Assert.Equal((-18, null), (rig.Agent.SetpointC, rig.Agent.Status().SelfTest));
    }

    [Theory]
    [InlineData("Origin", "http://another.example")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    public async Task A_post_from_another_site_changes_nothing_and_uses_up_no_try(string header, string value)
    {
        await using var rig = await Rig.StartAsync();
        await using var phone = await Phone.OpenAsync(rig);
        phone.Client.DefaultRequestHeaders.Add(header, value);

        foreach (var pin in Enumerable.Repeat("000000", 6).Prepend(Pin))
        {
            Assert.Equal(HttpStatusCode.Forbidden, (await phone.PostAsync("setpoint", $"setpoint_c=4&pin={pin}")).Status);
        }

        phone.Client.DefaultRequestHeaders.Clear();
        Assert.Equal(HttpStatusCode.OK, (await phone.Client.GetAsync($"setpoint?setpoint_c=4&pin={Pin}", Stop)).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await phone.PostAsync("setpoint", $"setpoint_c=4&pin={Pin}&".PadRight(2000))).Status);
        Assert.Equal(-18, rig.Agent.SetpointC);
        Assert.Equal(HttpStatusCode.SeeOther, (await phone.PostAsync("setpoint", $"setpoint_c=4&confirm_c=4&pin={Pin}")).Status);
    }

    [Fact]
    public async Task Guessing_locks_the_panel_and_the_shore_hears_of_it()
    {
        await using var rig = await Rig.StartAsync();
        await using var phone = await Phone.OpenAsync(rig);
        for (var guess = 0; guess < 5; guess++)
        {
            await phone.PostAsync("setpoint", $"setpoint_c=4&pin=00000{guess}");
        }

        Assert.Equal(HttpStatusCode.TooManyRequests, (await phone.PostAsync("setpoint", $"setpoint_c=4&pin={Pin}")).Status);
        rig.Sail(1);
        Assert.Single(await rig.EventsAsync(), one => one.Kind == "panel-locked");
        Assert.Equal(-18, rig.Agent.SetpointC);
    }

    [Fact]
    public async Task In_monitor_the_right_PIN_changes_nothing()
    {
        await using var rig = await Rig.StartAsync(options => options with { Mode = Mode.Monitor });
        await using var phone = await Phone.OpenAsync(rig);

        Assert.DoesNotContain("<form", await phone.Client.GetStringAsync("change", Stop));
        Assert.Equal(HttpStatusCode.Conflict, (await phone.PostAsync("setpoint", $"setpoint_c=-19&pin={Pin}")).Status);
        Assert.Equal(HttpStatusCode.Conflict, (await phone.PostAsync("self-test", $"part=fans&pin={Pin}")).Status);
    }

    [Fact]
    public async Task A_self_test_from_the_panel_runs_and_its_result_is_shown()
    {
        await using var rig = await Rig.StartAsync();
        await using var phone = await Phone.OpenAsync(rig);
        rig.Sail(30);

        Assert.Equal(HttpStatusCode.SeeOther, (await phone.PostAsync("self-test", $"part=heater&pin={Pin}")).Status);
        Assert.Equal(HttpStatusCode.Conflict, (await phone.PostAsync("self-test", $"part=fans&pin={Pin}")).Status);
        rig.Sail(30);

        Assert.Contains(rig.Readings, readings => readings[Channel.HeaterPct] > 0);
        var result = Assert.Single(await rig.EventsAsync(), one => one.Kind == "self-test");
        Assert.Contains(WebUtility.HtmlEncode(result.Text), await phone.Client.GetStringAsync("", Stop));
    }

    [Fact]
    public async Task The_download_holds_what_the_shore_has_acknowledged_and_what_it_has_not()
    {
        await using var rig = await Rig.StartAsync(options => options with { KeepsHistory = true, BatchInterval = TimeSpan.FromDays(1) });
        rig.Sail(100);
        await rig.DrainAsync();
        await rig.RestartAsync();
        rig.Sail(24 * 60 - 1);
        await using var phone = await Phone.OpenAsync(rig);

        var (all, day) = (await phone.Client.GetStringAsync("samples.csv"), await phone.Client.GetStringAsync("samples.csv?days=1"));

        await rig.DrainAsync();
        using var expected = new StringWriter();
        using (var csv = new SampleCsvWriter(expected, Rig.Container.Value, Zone.Others))
        {
            rig.Shore.Samples.DistinctBy(sample => sample.Time).ToList().ForEach(sample => csv.Write(sample));
        }

        Assert.Equal(expected.ToString(), all);
        Assert.Equal(1 + (24 * 60), day.Count(letter => letter == '\n'));
        Assert.Equal(HttpStatusCode.BadRequest, (await phone.Client.GetAsync("samples.csv?days=-1", Stop)).StatusCode);
    }

    [Fact]
    public async Task A_port_that_is_taken_costs_only_the_panel()
    {
        await using var rig = await Rig.StartAsync();
        await using var first = await Phone.OpenAsync(rig);
        var taken = new PanelOptions(new IPEndPoint(IPAddress.Loopback, first.Panel.Address.Port));

        Assert.Null(await PanelHost.TryStartAsync(taken, rig.Agent, rig.Clock, rig.Log));
        Assert.Contains(rig.Log.Lines.All, line => line.Contains("panel.port", StringComparison.Ordinal));
    }

    private sealed record Phone(PanelHost Panel, HttpClient Client) : IAsyncDisposable
    {
        public static async Task<Phone> OpenAsync(Rig rig, string? pin = Pin)
        {
            var options = new PanelOptions(new IPEndPoint(IPAddress.Loopback, 0), pin is null ? null : PinHash.Of(pin, rounds: 1000));
            var panel = (await PanelHost.TryStartAsync(options, rig.Agent, rig.Clock, rig.Log))!;
            var handler = new HttpClientHandler { UseProxy = false, AllowAutoRedirect = false };
            return new Phone(panel, new HttpClient(handler) { BaseAddress = panel.Address });
        }

        public async Task<(HttpStatusCode Status, string Text)> PostAsync(string path, string form)
        {
            using var body = new StringContent(form, null, "application/x-www-form-urlencoded");
            using var answer = await Client.PostAsync(path, body, Stop);
            return (answer.StatusCode, await answer.Content.ReadAsStringAsync(Stop));
        }

        public ValueTask DisposeAsync()
        {
            Client.Dispose();
            return Panel.DisposeAsync();
        }
    }
}
