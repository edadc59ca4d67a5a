using System.Text.RegularExpressions;
using Reefer.Cloud.Core.Access;
using Reefer.Telemetry.Samples;

namespace Reefer.Web.Tests;

public sealed class ZonesPageTests(Chromium chromium)
{
    [Fact]
    public async Task A_warm_zone_shows_from_the_fleet_to_its_chart_and_can_be_switched_off()
    {
        await using var shore = await Shore.StartAsync();
        var trailer = Shore.Container(1);
        await (await shore.EnrolAsync(trailer)).SendAsync(Enumerable.Range(0, 36).Select(step =>
            new Sample(Shore.Start.AddMinutes(10 * (step - 36)))
            {
                [Channel.Zone1SetpointC] = -20,
                [Channel.Zone1AirC] = -19.8,
                [Channel.Zone2SetpointC] = 3,
                [Channel.Zone2AirC] = step < 12 ? 3 : 7.5,
                [Channel.Zone3SetpointC] = 12,
                [Channel.Zone3AirC] = 21,
                [Channel.Zone3On] = 0,
            }));
        await using var visit = await chromium.SignedInAsync(shore, Role.Operator, "/");

        await Expect(visit.Rows).ToContainTextAsync(new Regex(@"Multi-temperature.*Off.*Z1 −19\.8.*Z2 7\.5.*Z3 21\.0"));
        await visit.PictureAsync("zones-fleet");
        await visit.Panel("Needs attention").GetByRole(AriaRole.Link, new() { Name = "Too warm in zone 2" }).ClickAsync();

        await Expect(visit.Panel("Findings")).ToContainTextAsync("Faults are not looked for");
        await Expect(visit.Chart("Zone 2")).ToBeVisibleAsync();
        await Expect(visit.Button("Self-test")).ToHaveCountAsync(0);
        await visit.Button("Zones").ClickAsync();
        await visit.Dialog.GetByRole(AriaRole.Group, new() { Name = "Zone 2" }).GetByLabel("Switch").SelectOptionAsync("off");
        await visit.CheckAsync("zones-order");
        await visit.PressAsync("Review");
        await visit.PressAsync("Send to the unit");

        await Expect(visit.Panel("Orders to the unit")).ToContainTextAsync(new Regex(@"Zone 2 off\s*Pending"));
    }
}
