using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server;
using Reefer.Cloud.Server.Http.Access;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Server.Http.Access;

public sealed class AccountTests
{
    private const string Password = "correct horse battery";

    private readonly WallClock _wallClock = new();

    [Fact]
    public async Task A_users_session_follows_their_role_and_ends_with_their_password_or_their_account()
    {
        await using var shore = await StartAsync();
        var admin = shore.Client(await shore.Server.AddTokenAsync(Role.Admin));
        var added = await admin.PostAsJsonAsync("api/v1/users", new { name = "Dispatch", role = "viewer" });
        var drawn = (await added.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("password").GetString()!;
        HttpClient office = shore.Client(), home = shore.Client();
        Assert.Equal(HttpStatusCode.NoContent, await SignInAsync(office, " DISPATCH", drawn));
        Assert.Equal(HttpStatusCode.NoContent, await SignInAsync(home, "dispatch", drawn));

        await admin.PatchAsJsonAsync("api/v1/users/dispatch", new { role = "operator" });
        Assert.Equal("operator", (await shore.GetAsync("me", office)).GetProperty("role").GetString());

        var guessed = await office.PutAsJsonAsync("api/v1/me/password", new { current = "no", @new = Password });
        Assert.Equal(HttpStatusCode.Forbidden, guessed.StatusCode);
        await office.PutAsJsonAsync("api/v1/me/password", new { current = drawn, @new = Password });
        Assert.Equal((true, false), (await IsInAsync(office), await IsInAsync(home)));

        await admin.DeleteAsync("api/v1/users/dispatch");
        Assert.Equal(HttpStatusCode.Unauthorized, await SignInAsync(home, "dispatch", Password));
        await admin.PatchAsJsonAsync("api/v1/users/dispatch", new { revoked = false });
        Assert.False(await IsInAsync(office));
        Assert.Equal(HttpStatusCode.NoContent, await SignInAsync(home, "dispatch", Password));

        await shore.Server.DisposeAsync();
        var stored = Encoding.Latin1.GetString(await File.ReadAllBytesAsync(Path.Combine(shore.Folder, "reefer.db")));
        string[] secrets = [drawn, Password, shore.PasswordOf(Box), admin.DefaultRequestHeaders.Authorization!.Parameter!];
        Assert.Contains("user:dispatch", stored);
        Assert.All(secrets, secret => Assert.DoesNotContain(secret, stored + string.Concat(shore.Log.Lines)));
    }

    [Fact]
    public async Task A_token_is_listed_without_its_secret_and_its_session_ends_when_it_is_revoked_or_expires()
    {
        await using var shore = await StartAsync(new AccessOptions { WallClock = _wallClock });
        var admin = shore.Client(await shore.Server.AddTokenAsync(Role.Admin));
        async Task<(IssuedToken Token, HttpClient Browser)> IssueAsync(DateTimeOffset? expires)
        {
            var answer = await admin.PostAsJsonAsync("api/v1/tokens", new { role = "viewer", name = "Billing", expires });
            var (token, browser) = ((await answer.Content.ReadFromJsonAsync<IssuedToken>(Json.Options))!, shore.Client());
            await browser.PostAsJsonAsync("auth/session", new { token = token.Token });
            return (token, browser);
        }

        var (lasting, brief) = (await IssueAsync(null), await IssueAsync(Start.AddMinutes(1)));
        var listed = await shore.ListAsync<ListedToken>("tokens?limit=1", admin);
        Assert.Equal((4, 2), (listed.DistinctBy(token => token.Id).Count(), listed.Count(token => token.Name == "Billing")));
        Assert.DoesNotContain(lasting.Token.Token, await admin.GetStringAsync("api/v1/tokens"));

        _wallClock.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal((true, false), (await IsInAsync(lasting.Browser), await IsInAsync(brief.Browser)));
        await admin.DeleteAsync($"api/v1/tokens/{lasting.Token.Id}");
        Assert.Equal((false, false), (await IsInAsync(lasting.Browser), await IsInAsync(shore.Client(lasting.Token.Token))));
    }

    [Theory]
    [InlineData("tokens", """{"role": "viewer, technician"}""", "is not a role")]
    [InlineData("tokens", """{"role": "customer", "customer": " "}""", "needs a customer")]
    [InlineData("tokens", """{"role": "viewer", "customer": "Fruit"}""", "sees every customer")]
    [InlineData("tokens", """{"role": "viewer", "expires": "2001-01-01"}""", "has passed")]
    [InlineData("users", """{"name": "oidc:1", "role": "viewer"}""", "cannot name a user")]
    [InlineData("users", """{"name": "a", "role": "viewer", "password": "aaaaaaaaaaaaaaaa"}""", "5 of them different")]
    [InlineData("devices", """{"container": "CSQU3054384"}""", "check digit")]
    [InlineData("devices", """{"container": "CSQU3054383"}""", "has a password already")]
    public async Task What_cannot_be_issued_is_refused_with_its_cause(string route, string body, string cause)
    {
        await using var shore = await StartAsync();
        var admin = shore.Client(await shore.Server.AddTokenAsync(Role.Admin));

        var answer = await admin.PostAsync($"api/v1/{route}", new StringContent(body, Encoding.UTF8, "application/json"));

        Assert.Contains(cause, (await answer.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("detail").GetString());
    }

    [Fact]
    public async Task Guessing_shuts_out_the_guesser_and_not_the_users_own_browser_or_another_address()
    {
        await using var shore = await StartAsync(new AccessOptions { WallClock = _wallClock, Proxies = [IPNetwork.Parse("127.0.0.1/32")] });
        await shore.Credentials.Users.AddAsync("dispatch", new Grant(Role.Viewer), Password, default);
        HttpClient own = From(shore, "192.0.2.1"), guesser = From(shore, "192.0.2.1");
        await SignInAsync(own, "dispatch", Password);

        var answers = await Task.WhenAll(Enumerable.Range(0, 12).Select(number => SignInAsync(guesser, "dispatch", $"guess {number}")));

        Assert.Equal(PasswordChecks.OfOneAtOnePlace, answers.Count(status => status == HttpStatusCode.Unauthorized));
        var right = await From(shore, "198.51.100.7, 192.0.2.1")
            .PostAsJsonAsync("auth/session", new { username = "dispatch", password = Password });
        Assert.Equal((HttpStatusCode.TooManyRequests, TimeSpan.FromMinutes(5)), (right.StatusCode, right.Headers.RetryAfter?.Delta));
        Assert.Equal(HttpStatusCode.NoContent, await SignInAsync(own, "dispatch", Password));
        Assert.Equal(HttpStatusCode.NoContent, await SignInAsync(From(shore, "192.0.2.2"), "dispatch", Password));
        _wallClock.Advance(TimeSpan.FromMinutes(5));
        Assert.Equal(HttpStatusCode.NoContent, await SignInAsync(guesser, "dispatch", Password));
    }

    [Fact]
    public async Task Guesses_from_many_addresses_and_at_many_names_run_out_too()
    {
        await using var shore = await StartAsync(new AccessOptions { WallClock = _wallClock, Proxies = [IPNetwork.Parse("127.0.0.0/8")] });

        // Accounts with a hash of one round, so that fifty guesses cost nothing.
        var accounts = new Cloud.Core.Records.RecordKind<User>(shore.Server.Store.Records, "user");
        foreach (var name in Enumerable.Range(0, 40).Select(number => $"u{number}"))
        {
            await accounts.InsertAsync(
                "", name, new User(name, new Grant(Role.Viewer), new PasswordHash(1, [], [1]), "stamp", Start), default);
        }

        List<HttpStatusCode> ofOne = [], atOnePlace = [];
        for (var number = 1; number < 40; number++)
        {
            ofOne.Add(await SignInAsync(From(shore, $"192.0.2.{number}"), "u0", "guess"));
            atOnePlace.Add(await SignInAsync(From(shore, $"2001:db8::{number}"), $"u{number}", "guess"));
        }

        Assert.Equal(PasswordChecks.OfOne, ofOne.IndexOf(HttpStatusCode.TooManyRequests));
        Assert.Equal(PasswordChecks.AtOnePlace, atOnePlace.IndexOf(HttpStatusCode.TooManyRequests));
    }

    private static HttpClient From(Shore shore, string address)
    {
        var client = shore.Client();
        client.DefaultRequestHeaders.Add("X-Forwarded-For", address);
        return client;
    }

    private static async Task<HttpStatusCode> SignInAsync(HttpClient browser, string username, string password) =>
        (await browser.PostAsJsonAsync("auth/session", new { username, password })).StatusCode;

    private static async Task<bool> IsInAsync(HttpClient client) => (await client.GetAsync("api/v1/me")).IsSuccessStatusCode;
}
