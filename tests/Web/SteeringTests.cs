using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging.Abstractions;
using Reefer.Cloud.Core.Access;
using Reefer.Edge;
using Reefer.Edge.Cycle;
using Reefer.Edge.Drivers;
using Reefer.Edge.Outboxes;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;

namespace Reefer.Web.Tests;

public sealed class SteeringTests(Chromium chromium)
{
    [Fact]
    public async Task A_set_point_typed_in_fahrenheit_is_confirmed_waits_and_reaches_the_unit()
    {
        await using var shore = await Shore.StartAsync();
        using var folder = new TemporaryFolder();
        var options =
            new AgentOptions(Shore.Container(1), -20, await shore.UplinkAsync(Shore.Container(1)), new OutboxOptions(folder.Path));
        var driver = new SimulatedDriver(new Scenario(Shore.Start, -20, new DailySine(20, 5)));
        await using var agent = new Agent(options with { Mode = Mode.Control }, driver, shore.Clock, NullLogger.Instance);
        await using var visit = await chromium.SignedInAsync(shore, Role.Operator, $"/containers/{Shore.Container(1)}");
        var (page, orders) = (visit.Page, visit.Panel("Orders to the unit"));

        await visit.Button("Enter a trip").ClickAsync();
        await page.GetByLabel("Start").FillAsync("2026-03-06T12:00");
        await page.GetByLabel("Booked set point").FillAsync("-20");
        foreach (var label in new[] { "Cargo", "Route", "Customer" })
        {
            await visit.Dialog.GetByLabel(label).FillAsync(SailedFleet.Markup);
        }

        await visit.CheckAsync("trip-form");
        await visit.PressAsync("Save");
        await Expect(visit.Panel("Trips")).ToContainTextAsync($"Booked at −20 °C · {SailedFleet.Markup} · {SailedFleet.Markup}");
        await visit.Button("Enter a trip").ClickAsync();
        await page.GetByLabel("Start").FillAsync("2026-03-06T12:00");
        await page.GetByLabel("Weight").FillAsync("24.000");
        await visit.PressAsync("Save");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("like 24000");
        await page.GetByLabel("Weight").ClearAsync();
        await visit.PressAsync("Save");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("entered already");
        await visit.PressAsync("Cancel");
        await visit.Button("Display").ClickAsync();
        await page.GetByLabel("°F").CheckAsync();
        await page.GetByLabel("Local time").CheckAsync();
        await visit.PressAsync("Done");
        await visit.Button("Edit").ClickAsync();
        await Expect(page.GetByLabel("Start")).ToHaveValueAsync("2026-03-06T17:45");
        await page.GetByLabel("Start").FillAsync("2026-03-08T05:45");
        await visit.PressAsync("Save");
        await Expect(visit.Panel("Trips").Locator("time")).ToHaveAttributeAsync("datetime", "2026-03-08T00:00:00Z");

        await visit.Button("Set point").ClickAsync();
        await page.GetByLabel("New set point, °F").FillAsync("-0,4");
        await visit.PressAsync("Review");
        await Expect(visit.Dialog.Last).ToContainTextAsync($"Set point −0.4 °F{SailedFleet.Markup} is booked at −4 °F.");
        await Expect(visit.Button("Cancel").Last).ToBeFocusedAsync();
        await visit.CheckAsync("confirmation");
        await visit.PressAsync("Send to the unit");
        await Expect(orders).ToContainTextAsync("Set point −0.4 °FPending");
        await Expect(page.Locator("main img, main b, main script")).ToHaveCountAsync(0);

        agent.Start();
        await RunUntilAsync(agent, page, Expect(orders).ToContainTextAsync("Set point −0.4 °FApplied"));
        Assert.Equal(-18, agent.SetpointC);

        await visit.Button("Program").ClickAsync();
        await page.GetByLabel("Kind").SelectOptionAsync("Schedule of set points");
        await page.GetByLabel("Step 1,").FillAsync("-13");
        await page.GetByLabel("Hours of step 1").FillAsync("12");
        await page.GetByLabel("Step 2,").FillAsync("-2");
        await visit.PressAsync("Review");
        await Expect(visit.Dialog.Last).ToContainTextAsync("Step 2 is 11 °F warmer than step 1 at −13 °F.");
        await visit.PressAsync("Send to the unit");
        await RunUntilAsync(agent, page, Expect(orders).ToContainTextAsync(new Regex(@"Schedule: −13\s°F for 12 h, then −2\s°FApplied")));
    }

    [Fact]
    public async Task A_refusal_shows_with_the_reason_that_the_unit_gave()
    {
        await using var shore = await Shore.StartAsync();
        using var folder = new TemporaryFolder();
        var options =
            new AgentOptions(Shore.Container(1), -20, await shore.UplinkAsync(Shore.Container(1)), new OutboxOptions(folder.Path));
        var driver = new SimulatedDriver(new Scenario(Shore.Start, -20, new DailySine(20, 5)));
        await using var agent = new Agent(options with { Mode = Mode.Monitor }, driver, shore.Clock, NullLogger.Instance);
        agent.Start();
        await using var visit = await chromium.SignedInAsync(shore, Role.Operator, $"/containers/{Shore.Container(1)}");

        await visit.Button("Self-test").ClickAsync();
        await visit.Dialog.GetByLabel("Heater").CheckAsync();
        await visit.PressAsync("Send to the unit");

        var refused = Expect(visit.Panel("Orders to the unit")).ToContainTextAsync(new Regex("Self-test of heater.*Refused.*monitor"));
        await RunUntilAsync(agent, visit.Page, refused);
    }

    // The clock stands still, so the agent gets a turn whenever the page hears from the server.
    private static async Task RunUntilAsync(Agent agent, IPage page, Task shown)
    {
        while (!shown.IsCompleted)
        {
            agent.CatchUp();
            await page.WaitForResponseAsync("**/api/v1/**");
        }

        await shown;
    }
}
