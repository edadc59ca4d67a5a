using System.Net;
using Deque.AxeCore.Playwright;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using Reefer.Edge;
using Reefer.Edge.Drivers;
using Reefer.Edge.Outboxes;
using Reefer.Edge.Panel;
using Reefer.Edge.Panel.Pins;
using Reefer.Edge.Uplinks;
using Reefer.Models.Faults;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Samples;

namespace Reefer.Web.Tests;

/// <summary>The agent's panel, on a phone. With PANEL_PICTURES set to a folder, each page's screenshot is left there.</summary>
public sealed class PanelTests(Chromium chromium) : IDisposable
{
    private const string Pin = "481516";
    private const int Width = 360;

    private readonly TemporaryFolder _folder = new();

    [Fact]
    public async Task A_technician_reads_a_finding_downloads_the_data_and_changes_the_set_point()
    {
        var clock = new FakeTimeProvider(new DateTimeOffset(2026, 3, 2, 0, 0, 0, TimeSpan.Zero));
        await using var agent = SailedWithoutALink(clock);
        var options = new PanelOptions(new IPEndPoint(IPAddress.Loopback, 0), PinHash.Of(Pin, rounds: 1000));
        await using var panel = (await PanelHost.TryStartAsync(options, agent, clock, NullLogger.Instance))!;
        var phone = new BrowserNewContextOptions
        {
            ViewportSize = new() { Width = Width, Height = 740 },
            DeviceScaleFactor = 2,
            IsMobile = true,
            HasTouch = true,
        };
        await using var visit = await chromium.OpenAsync(panel.Address, "/", phone);
        var page = visit.Page;
        visit.ExpectedError = "status of 40";

        await Expect(page.GetByRole(AriaRole.Heading, new() { Name = "Condenser fouling" })).ToBeVisibleAsync();
        await CheckAsync(page, "panel");
        var download = await page.RunAndWaitForDownloadAsync(() => visit.Link("1 day").TapAsync());
        Assert.Matches(@"^CSQU3054383-2026\d{4}-\d{4}\.csv$", download.SuggestedFilename);
        Assert.Equal(1 + (24 * 60), File.ReadLines(await download.PathAsync()).Count());

        await visit.Link("Set point and self-test").TapAsync();
        await page.GetByLabel("New set point").FillAsync("20,5");
        await SendAsync("Change it", Pin);
        await Expect(page.GetByLabel("Yes, hold the cargo at 20.5 °C")).Not.ToBeCheckedAsync();
        await CheckAsync(page, "change");
        await page.GetByLabel("New set point").FillAsync("-20,5");
        await SendAsync("Change it", "000000");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("The PIN is wrong");
        await SendAsync("Change it", Pin);
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("from -18 to -20.5");
        Assert.Equal(-20.5, agent.SetpointC);

        await visit.Link("Set point and self-test").TapAsync();
        await page.GetByLabel("heater").UncheckAsync();
        await SendAsync("Start the self-test", Pin);
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("compressor, fans, valves, sensors was asked for");
        await visit.Link("Set point and self-test").TapAsync();
        await SendAsync("Stop the self-test", Pin);
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("It was stopped at the panel");
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await CheckAsync(page, "dark");

        async Task SendAsync(string button, string pin)
        {
            await page.Locator("form").Filter(new() { Has = visit.Button(button) }).GetByLabel("PIN").FillAsync(pin);
            await visit.Button(button).TapAsync();
        }
    }

    public void Dispose() => _folder.Dispose();

    private static async Task CheckAsync(IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("PANEL_PICTURES") is { Length: > 0 } folder)
        {
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}-whole.png"), FullPage = true });
            var top = new Clip { Width = Width, Height = 1000 };
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png"), FullPage = true, Clip = top });
        }

        Assert.InRange(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 0, Width);
        Assert.Empty((await page.RunAxe()).Violations.Select(violation => $"{name}: {violation.Id} at {violation.Nodes[0].Target}"));
    }

    // Its uplink is never started.
    private Agent SailedWithoutALink(FakeTimeProvider clock)
    {
        var scenario = new Scenario(clock.GetUtcNow(), -18, new DailySine(28, 5))
        {
            Individual = true,
            Seed = 1,
            Faults = [InjectedFault.Parse("condenser-fouling:0.5@3")],
        };
        var outbox = new OutboxOptions(_folder.Path) { SyncToDisk = false };
        var options = new AgentOptions(ContainerNumber.Parse("CSQU3054383"), -18, new UplinkOptions("127.0.0.1", 1, "-"), outbox)
        {
            KeepsHistory = true,
        };
        var agent = new Agent(options, new SimulatedDriver(scenario), clock, NullLogger.Instance);
        for (var step = 0; step < 8 * 48 && agent.Status().Findings.Count == 0; step++)
        {
            clock.Advance(TimeSpan.FromMinutes(30));
            agent.CatchUp();
        }

        return agent;
    }
}
