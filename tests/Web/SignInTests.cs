namespace Reefer.Web.Tests;

public sealed class SignInTests(Chromium chromium, SailedFleet fleet)
{
    [Fact]
    public async Task A_token_in_the_address_signs_in_and_is_dropped_from_it()
    {
        await using var visit = await chromium.SignedInAsync(fleet.Shore);

        await Expect(visit.Heading("Fleet")).ToBeVisibleAsync();
        await Expect(visit.Page).ToHaveURLAsync(fleet.Shore.Address.ToString());
    }

    [Fact]
    public async Task The_form_refuses_a_wrong_token_and_with_the_right_one_opens_the_page_that_was_asked_for()
    {
        await using var visit = await chromium.OpenAsync(fleet.Shore, $"/containers/{SailedFleet.Fouled}");
        visit.ExpectedError = "status of 401";
        var field = visit.Page.GetByLabel("Access token");
        await Expect(visit.Page.GetByText("reefer token add")).ToBeVisibleAsync();
        await Expect(field).ToBeFocusedAsync();

        await field.FillAsync("wrong");
        await field.PressAsync("Enter");
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("does not know that token");

        await field.FillAsync($" {fleet.Shore.Token} ");
        await field.PressAsync("Enter");
        await Expect(visit.Heading(SailedFleet.Fouled.Value)).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Signing_out_holds_after_a_reload_and_the_address_with_the_token_signs_in_again()
    {
        await using var visit = await chromium.SignedInAsync(fleet.Shore);
        visit.ExpectedError = "status of 401";

        await visit.Button("Sign out").ClickAsync();
        await Expect(visit.Heading("Sign in")).ToBeVisibleAsync();
        await visit.Page.ReloadAsync();
        await Expect(visit.Heading("Sign in")).ToBeVisibleAsync();

        await visit.Page.GotoAsync($"/#token={fleet.Shore.Token}");
        await Expect(visit.Heading("Fleet")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_session_that_ends_takes_the_fleet_off_the_screen()
    {
        await using var visit = await chromium.SignedInAsync(fleet.Shore);
        visit.ExpectedError = "status of 401";
        await Expect(visit.Rows).ToHaveCountAsync(4);

        await visit.Page.Context.ClearCookiesAsync();

        await Expect(visit.Heading("Sign in")).ToBeVisibleAsync();
        await Expect(visit.Rows).ToHaveCountAsync(0);
    }
}
