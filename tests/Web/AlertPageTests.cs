using Reefer.Cloud.Core.Access;
using Reefer.Telemetry.Samples;

namespace Reefer.Web.Tests;

public sealed class AlertPageTests(Chromium chromium)
{
    private const string Markup = "<img src=x onerror=alert(1)><b>Desk</b>";

    [Theory]
    [InlineData(390)]
    [InlineData(1280)]
    public async Task An_admin_acknowledges_an_excursion_and_says_who_is_told_of_the_next(int width)
    {
        await using var shore = await Shore.StartAsync();
        await (await shore.EnrolAsync(Shore.Container(1))).SendAsync(Enumerable.Range(0, 18).Select(step =>
            new Sample(Shore.Start.AddMinutes(10 * (step - 18))) { [Channel.SetpointC] = -20, [Channel.ReturnC] = step < 6 ? -20 : -15 }));
        var screen = new BrowserNewContextOptions { ViewportSize = new() { Width = width, Height = 800 } };
        await using var visit = await chromium.OpenAsync(shore, $"/#token={await shore.AddTokenAsync(Role.Admin)}", screen);
        await Expect(visit.Rows).ToContainTextAsync("Temperature");
        await visit.Panel("Needs attention").GetByText("Too warm").ClickAsync();
        await visit.Link("Its alerts").ClickAsync();
        await visit.Button("Acknowledge Too warm").ClickAsync();
        await Expect(visit.Panel("Newest first")).ToContainTextAsync("Acknowledged by");
        await visit.CheckAsync($"alerts-{width}");

        await visit.Page.GotoAsync("/admin/rules");
        await visit.Button("Add a mailbox").ClickAsync();
        await visit.Dialog.GetByLabel("Address").FillAsync("desk@example.com");
        await visit.Dialog.GetByLabel("Name").FillAsync(Markup);
        await visit.PressAsync("Add");
        await visit.Button("Add a rule").ClickAsync();
        await visit.Dialog.GetByLabel("Name").FillAsync("<i>Cargo</i>");
        await visit.Dialog.GetByLabel(Markup).First.CheckAsync();
        await visit.PressAsync("Save");
        await visit.Button("Change the limits").ClickAsync();
        await visit.Dialog.GetByLabel("Power cut lasts").FillAsync("2");
        await visit.PressAsync("Save");

        await Expect(visit.Panel("Rules")).ToContainTextAsync($"<i>Cargo</i>Any kindAny severity{Markup}");
        await Expect(visit.Panel("Limits")).ToContainTextAsync("Off for 2 hours");
        await visit.CheckAsync($"rules-{width}");
    }
}
