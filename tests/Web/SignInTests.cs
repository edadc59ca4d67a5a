using System.Net.Http.Json;
using System.Text.RegularExpressions;
using Reefer.Cloud.Core.Access;
using Reefer.Telemetry.Samples;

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
        await Expect(visit.Page.GetByLabel("Username")).ToBeFocusedAsync();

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

    [Fact]
    public async Task A_customer_signs_in_sees_their_trips_alone_changes_their_password_and_is_put_out_when_revoked()
    {
        const string Password = "correct horse battery", Customer = "Example Fruit";
        await using var shore = await Shore.StartAsync();
        using var api = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = shore.Address };
        api.DefaultRequestHeaders.Authorization = new("Bearer", await shore.AddTokenAsync(Role.Operator));
        foreach (var (serial, customer, end) in new[] { (1, Customer, 5), (2, Customer, -1), (3, "Example Fish", 5) })
        {
            List<Sample> samples = [.. fleet.HealthyVoyage.Where(sample => sample.Time.Minute % 30 == 0)];
            await (await shore.EnrolAsync(Shore.Container(serial))).SendAsync(samples);
            var trip = new { start = Shore.Start.AddDays(-3), end = Shore.Start.AddDays(end), cargo = "Berries", customer };
            await api.PostAsJsonAsync($"api/v1/containers/{Shore.Container(serial)}/trips", trip);
        }

        await shore.Credentials.Users.AddAsync("fruit", Grant.Of(Role.Customer, Customer), Password, default);
        await using var visit = await chromium.OpenAsync(shore, "/");
        var page = visit.Page;
        visit.ExpectedError = "status of 401";
        await page.GetByLabel("Username").FillAsync("Fruit");
        await page.GetByLabel("Password").FillAsync("wrong");
        await visit.Button("Sign in").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("username or the password is wrong");
        await visit.PictureAsync("sign-in-refused");
        await page.GetByLabel("Password").FillAsync(Password);
        await visit.Button("Sign in").ClickAsync();

        await Expect(visit.Rows).ToHaveTextAsync([new Regex("Under way"), new Regex("Ended")]);
        await visit.PictureAsync("customer-fleet");
        await visit.Link(Shore.Container(2).Value).ClickAsync();
        await Expect(page.GetByText("Your trip ended")).ToBeVisibleAsync();
        await Expect(visit.Chart("In the hold")).ToBeVisibleAsync();
        await Expect(visit.Panel("Inspection")).ToHaveCountAsync(0);
        await visit.PictureAsync("customer-container");

        await visit.Link("Signed in as fruit").ClickAsync();
        await page.GetByLabel("Current password").FillAsync(Password);
        await page.GetByLabel("New password").FillAsync("another long password");
        await page.GetByLabel("The same again").FillAsync("another long password");
        await visit.Button("Change password").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("password is changed");
        await visit.PictureAsync("account");

        await shore.Credentials.Users.ChangeAsync("fruit", new UserChange(Revoked: true), default);
        await Expect(visit.Heading("Sign in")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_link_cannot_put_its_own_words_on_the_sign_in_page()
    {
        await using var visit = await chromium.OpenAsync(fleet.Shore, "/#provider=Call%20this%20number");

        await Expect(visit.Page.GetByRole(AriaRole.Alert))
            .ToHaveTextAsync("The sign-in at your organization was not completed. Try again.");
    }
}
