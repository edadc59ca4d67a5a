using System.Net;
using System.Net.Http.Json;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cloud.Core.Access;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Server.Http;

public sealed class SignInTests
{
    [Fact]
    public async Task A_session_outlasts_the_fleets_clock_and_ends_for_good_at_sign_out()
    {
        await using var shore = await StartAsync();
        var browser = shore.Client();
        var token = await shore.Server.AddTokenAsync(Role.Viewer);
        Assert.Equal(HttpStatusCode.Unauthorized, (await browser.PostAsJsonAsync("auth/session", new { token = "unknown" })).StatusCode);
        var cookie = Assert.Single((await browser.PostAsJsonAsync("auth/session", new { token })).Headers.GetValues("Set-Cookie"));
        Assert.Contains("samesite=strict; httponly", cookie);
        Assert.DoesNotContain(token, cookie);

        shore.Clock.Advance(TimeSpan.FromDays(30));
        Assert.Equal(HttpStatusCode.OK, (await browser.GetAsync("api/v1/fleet")).StatusCode);
        var change = await browser.PatchAsJsonAsync($"api/v1/containers/{Box}/desired", new { setpoint_c = 5 });
        Assert.Equal(HttpStatusCode.Forbidden, change.StatusCode);

        await browser.DeleteAsync("auth/session");
        browser.DefaultRequestHeaders.Add("Cookie", cookie.Split(';')[0]);
        Assert.Equal(HttpStatusCode.Unauthorized, (await browser.GetAsync("api/v1/fleet")).StatusCode);
    }

    [Fact]
    public async Task A_session_ends_after_twelve_hours()
    {
        await using var shore = await StartAsync();
        var wallClock = new FakeTimeProvider(Start);
        var credentials = new Credentials(shore.Server.Store, wallClock);
        var session = await credentials.Sessions.OpenForTokenAsync(await shore.Server.AddTokenAsync(Role.Admin), default);

        wallClock.Advance(TimeSpan.FromHours(11.9));
        Assert.Equal(Role.Admin, (await credentials.Sessions.CallerOfAsync(session, default))?.Grant.Role);
        wallClock.Advance(TimeSpan.FromHours(0.2));
        Assert.Null(await credentials.Sessions.CallerOfAsync(session, default));
    }

    [Theory]
    [InlineData("Sec-Fetch-Site", "same-origin", HttpStatusCode.OK)]
    [InlineData("Sec-Fetch-Site", "same-site", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "own", HttpStatusCode.OK)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    public async Task The_cookie_changes_a_set_point_only_from_the_servers_own_pages(string header, string value, HttpStatusCode status)
    {
        await using var shore = await StartAsync();
        var browser = shore.Client();
        await browser.PostAsJsonAsync("auth/session", new { token = await shore.Server.AddTokenAsync(Role.Operator) });
        browser.DefaultRequestHeaders.Add(header, value == "own" ? shore.Server.HttpAddress.GetLeftPart(UriPartial.Authority) : value);

        Assert.Equal(status, (await browser.PatchAsJsonAsync($"api/v1/containers/{Box}/desired", new { setpoint_c = 5 })).StatusCode);
    }
}
