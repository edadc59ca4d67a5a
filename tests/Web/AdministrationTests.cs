using Reefer.Cloud.Core.Access;

namespace Reefer.Web.Tests;

public sealed class AdministrationTests(Chromium chromium, SailedFleet fleet)
{
    [Fact]
    public async Task An_admin_enrols_a_unit_adds_a_user_revokes_a_token_and_finds_it_all_in_the_audit_trail()
    {
        await using var shore = await Shore.StartAsync();
        var phone = new BrowserNewContextOptions { ViewportSize = new() { Width = 360, Height = 800 }, ColorScheme = ColorScheme.Dark };
        await using var visit = await chromium.SignedInAsync(shore, Role.Admin, "/admin", phone);
        var (page, list) = (visit.Page, visit.Panel("List"));
        visit.ExpectedError = "status of 400";

        await visit.Button("Enrol a container").ClickAsync();
        await page.GetByLabel("Container number").FillAsync("<b>CSQU</b>");
        await visit.PressAsync("Enrol");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("<b>CSQU</b>");
        await page.GetByLabel("Container number").FillAsync("csqu 305438-3");
        await page.Keyboard.PressAsync("Enter");
        await Expect(visit.Dialog.Locator("code").First).ToHaveTextAsync("CSQU3054383");
        await visit.PressAsync("Done");
        await Expect(list).ToContainTextAsync("CSQU3054383Active");
        await visit.CheckAsync("devices");

        await visit.Link("Users").ClickAsync();
        await visit.Button("Add a user").ClickAsync();
        await page.GetByLabel("Username").FillAsync("shipper");
        await page.GetByLabel("Role").SelectOptionAsync("customer");
        await page.GetByLabel("Customer", new() { Exact = true }).FillAsync(SailedFleet.Markup);
        await visit.PictureAsync("user-form");
        await visit.PressAsync("Add");
        await visit.PressAsync("Done");
        await Expect(list).ToContainTextAsync($"shipperCustomer: {SailedFleet.Markup}");
        await visit.CheckAsync("users");

        await visit.Link("Tokens").ClickAsync();
        await visit.Button("Issue a token").ClickAsync();
        await page.GetByLabel("What it is for").FillAsync("<i>Billing</i>");
        await visit.PressAsync("Issue");
        using var program = new HttpClient { BaseAddress = shore.Address };
        program.DefaultRequestHeaders.Authorization = new("Bearer", await visit.Dialog.Locator("code").TextContentAsync());
        Assert.True((await program.GetAsync("api/v1/fleet")).IsSuccessStatusCode);
        await visit.PictureAsync("token-issued");
        await visit.PressAsync("Done");
        await visit.Button("Revoke <i>Billing</i>").ClickAsync();
        await visit.CheckAsync("tokens");
        await visit.PressAsync("Revoke");
        await Expect(list).Not.ToContainTextAsync("Billing");
        Assert.False((await program.GetAsync("api/v1/fleet")).IsSuccessStatusCode);

        await visit.Link("Audit trail").ClickAsync();
        await Expect(list).ToContainTextAsync("DELETE /tokens");
        await Expect(list).ToContainTextAsync("<i>Billing</i>");
        await Expect(list.Locator("img, b, i, script")).ToHaveCountAsync(0);
        await visit.CheckAsync("audit");
        await page.GetByLabel("Container or user").FillAsync("csqu3054383");
        await Expect(list.Locator("tbody tr")).ToHaveCountAsync(1);
    }

    [Fact]
    public async Task A_viewer_is_offered_nothing_that_would_be_refused()
    {
        await using var visit = await chromium.SignedInAsync(fleet.Shore, "/admin/users");
        await Expect(visit.Heading("Not for your role")).ToBeVisibleAsync();
        await Expect(visit.Link("Admin")).ToHaveCountAsync(0);

        await visit.Page.GotoAsync($"/containers/{SailedFleet.Healthy}");

        await Expect(visit.Panel("Inspection")).ToContainTextAsync("A self-test may bring");
        await Expect(visit.Panel("Orders to the unit").GetByRole(AriaRole.Button)).ToHaveCountAsync(0);
        await Expect(visit.Button("Enter a trip")).ToHaveCountAsync(0);
    }
}
