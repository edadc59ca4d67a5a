using System.Net.Http.Json;
using System.Text.RegularExpressions;
using Reefer.Cloud.Core.Access;

namespace Reefer.Web.Tests;

public sealed class InspectionPageTests(Chromium chromium, SailedFleet fleet)
{
    [Fact]
    public async Task Trips_are_listed_as_text_and_a_wrong_set_point_stands_out()
    {
        await using var shore = await Shore.StartAsync();
        await (await shore.EnrolAsync(SailedFleet.Healthy)).SendAsync(fleet.HealthyVoyage);
        await using var visit = await chromium.SignedInAsync(shore, $"/containers/{SailedFleet.Healthy}");
        await Expect(visit.Panel("Trips")).ToContainTextAsync(new Regex(@"From 2 Mar 2026Ran at −20\s°C · Inferred"));

        using var api = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = shore.Address };
        api.DefaultRequestHeaders.Authorization = new("Bearer", await shore.AddTokenAsync(Role.Operator));
        var route = $"api/v1/containers/{SailedFleet.Healthy}/trips";
        await api.PostAsJsonAsync(route, new { start = "2026-03-02", cargo = SailedFleet.Markup, setpoint_c = -25 });
        await api.PostAsJsonAsync(route, new { start = "2026-03-20", cargo = "Bananas", setpoint_c = 13.3, worst_ambient_c = 41 });
        await visit.Page.ReloadAsync();

        var trips = visit.Panel("Trips").GetByRole(AriaRole.Listitem);
        await Expect(trips).ToContainTextAsync(["Planned: Bananas", SailedFleet.Markup]);
        await Expect(trips.Last).ToContainTextAsync(new Regex(@"Booked at −25\s°CThe unit was set to −20\s°C"));
        await Expect(visit.Panel("Inspection")).ToContainTextAsync(new Regex(@"for 13.3\s°C in air of up to 41\s°C on the trip of 20 Mar"));
    }

    [Fact]
    public async Task A_technician_is_offered_the_self_test_that_the_inspection_wants()
    {
        await using var shore = await Shore.StartAsync();
        await (await shore.EnrolAsync(SailedFleet.Healthy)).SendAsync(fleet.HealthyVoyage);
        await using var visit = await chromium.SignedInAsync(shore, Role.Technician, $"/containers/{SailedFleet.Healthy}");
        await Expect(visit.Panel("Inspection")).ToContainTextAsync("A self-test may bring");

        await visit.Button("Self-test").ClickAsync();
        await Expect(visit.Dialog).ToContainTextAsync("The inspection lacks evidence on: heater");
        await visit.PressAsync("Send to the unit");

        await Expect(visit.Panel("Orders to the unit")).ToContainTextAsync(new Regex("Self-test of heater.*Pending"));
    }
}
