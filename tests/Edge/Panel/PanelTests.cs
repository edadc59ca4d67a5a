using System.Net;
using System.Text.Json;
using Reefer.Control;
using Reefer.Edge.Panel;
using Reefer.Edge.Tests.Harness;
using Reefer.Telemetry.Messages;

namespace Reefer.Edge.Tests.Panel;

public sealed class PanelTests
{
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
    public async Task The_panel_shows_the_agents_state_and_changes_nothing()
    {
        await using var rig = await Rig.StartAsync();
        rig.Sail(2);
        await using var panel = (await PanelHost.TryStartAsync(new IPEndPoint(IPAddress.Loopback, 0), rig.Agent.Status, rig.Log))!;
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = panel.Address };

        var status = JsonElement.Parse(await client.GetStringAsync("status.json", Stop));

        Assert.InRange(status.GetProperty("latest").GetProperty("return_c").GetDouble(), -19, -17);
        Assert.Contains("−18.0 °C", await client.GetStringAsync("", Stop));
        Assert.Contains(".headline", await client.GetStringAsync("panel.css", Stop));
        Assert.Equal(HttpStatusCode.MethodNotAllowed, (await client.PostAsync("", null, Stop)).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync("agent.db", Stop)).StatusCode);
        client.DefaultRequestHeaders.Host = "another.example";
        Assert.Equal(HttpStatusCode.MisdirectedRequest, (await client.GetAsync("", Stop)).StatusCode);
    }

    [Fact]
    public async Task A_port_that_is_taken_costs_only_the_panel()
    {
        var log = new RecordedLog();
        await using var first = (await PanelHost.TryStartAsync(new IPEndPoint(IPAddress.Loopback, 0), () => Fresh, log))!;

        Assert.Null(await PanelHost.TryStartAsync(new IPEndPoint(IPAddress.Loopback, first.Address.Port), () => Fresh, log));
        Assert.Contains(log.Lines.All, line => line.Contains("panel.port", StringComparison.Ordinal));
    }
}
