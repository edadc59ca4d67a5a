using System.Text.RegularExpressions;
using Reefer.Cloud.Core.Access;
using Reefer.Telemetry.Samples;

namespace Reefer.Web.Tests;

public sealed class ManagersMorningTests(Chromium chromium, SailedFleet fleet)
{
    [Fact]
    public async Task A_manager_finds_the_warm_box_and_the_silent_one_takes_the_alert_and_leaves_with_a_report_and_a_list()
    {
        await using var shore = await Shore.StartAsync();
        var (sound, warm, silent) = (Shore.Container(1), Shore.Container(2), Shore.Container(3));
        await (await shore.EnrolAsync(sound)).SendAsync(fleet.HealthyVoyage.TakeLast(1440));
        await (await shore.EnrolAsync(warm)).SendAsync(Enumerable.Range(0, 48).Select(step =>
            new Sample(Shore.Start.AddMinutes(5 * (step - 48))) { [Channel.SetpointC] = -20, [Channel.ReturnC] = step < 20 ? -20 : -12 }));
        await (await shore.EnrolAsync(silent)).SendAsync(new Sample(Shore.Start.AddHours(-7)) { [Channel.ReturnC] = 4.2 });
        await using var visit = await chromium.SignedInAsync(shore, Role.Operator, "/");
        var page = visit.Page;

        await Expect(visit.Rows).ToContainTextAsync([$"{warm}Temperature", $"{silent}Silent", $"{sound}Healthy"]);
        await visit.Panel("Needs attention").GetByText("Too warm").ClickAsync();
        await Expect(visit.Heading(warm.Value)).ToBeVisibleAsync();
        await visit.Link("Zoom in").ClickAsync();
        await Expect(page).ToHaveURLAsync(new Regex(@"\?from=.*&to="));
        await Expect(visit.Chart("In the hold")).ToHaveAccessibleNameAsync(new Regex(@"last −12\.0"));
        Assert.StartsWith("%PDF", await SavedAsync(visit.Panel("Temperatures").GetByRole(AriaRole.Button, new() { Name = "Report" })));

        await visit.Link("Its alerts").ClickAsync();
        await visit.Button("Acknowledge Too warm").ClickAsync();
        await Expect(visit.Panel("Newest first")).ToContainTextAsync("Acknowledged by");

        await visit.Link("Inspections").ClickAsync();
        await Expect(visit.Panel("The fleet now")).ToContainTextAsync("an estimate");

        await visit.Link("Fleet").ClickAsync();
        await visit.Link("1 Silent").ClickAsync();
        await Expect(visit.Rows).ToHaveCountAsync(1);
        var lines = (await SavedAsync(visit.Button("Export as CSV"))).Trim().Split('\n');
        Assert.Contains(silent.Value, Assert.Single(lines[1..]));

        async Task<string> SavedAsync(ILocator button) =>
            await File.ReadAllTextAsync(await (await page.RunAndWaitForDownloadAsync(() => button.ClickAsync())).PathAsync());
    }
}
