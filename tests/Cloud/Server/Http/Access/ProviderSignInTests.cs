using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server;
using Reefer.Cloud.Tests.Rig;

namespace Reefer.Cloud.Tests.Server.Http.Access;

public sealed class ProviderSignInTests
{
    [Fact]
    public async Task A_person_gets_the_role_that_the_provider_gives_and_only_on_a_sound_token()
    {
        await using var provider = await Provider.StartAsync();
        await using var shore = await StartAsync(provider.Issuer);
        (string Claims, string Outcome)[] cases =
        [
            ("""{"roles": ["staff", "Viewer", "operator"]}""", "operator"),
            ("""{"roles": "customer", "customer": "Fruit"}""", "customer Fruit"),
            ("""{"roles": "admin", "customer": "Fruit"}""", "customer Fruit"),
            ("""{"roles": "customer"}""", "refused"),
            ("""{"roles": "customer", "customer": ["Fruit", "Fish"]}""", "refused"),
            ("""{"roles": "staff"}""", "refused"),
            ("""{"roles": "admin", "aud": "another client"}""", "failed"),
            ("""{"roles": "admin", "iss": "https://another.example"}""", "failed"),
            ("""{"roles": "admin", "nonce": "another sign-in"}""", "failed"),
            ("""{"roles": "admin", "exp": 1000000000}""", "failed"),
        ];
        foreach (var (claims, outcome) in cases)
        {
            provider.Claims = JsonSerializer.Deserialize<Dictionary<string, object>>(claims)!;
            using var browser = Browser(shore);
            Assert.Equal((claims, outcome), (claims, await SignInAsync(browser)));
        }

        (provider.Claims, provider.SigningKey) = (new() { ["roles"] = "admin" }, Provider.NewKey());
        using var last = Browser(shore);
        Assert.Equal("failed", await SignInAsync(last));
    }

    [Fact]
    public async Task One_who_is_revoked_here_or_loses_their_role_there_is_out()
    {
        await using var provider = await Provider.StartAsync();
        await using var shore = await StartAsync(provider.Issuer);
        using HttpClient office = Browser(shore), home = Browser(shore);
        provider.Claims["roles"] = "viewer";
        await SignInAsync(office);
        var user = Assert.Single(await shore.Credentials.Users.ListAsync(null, 10, default));
        Assert.Equal(("dispatch@example.com", "oidc"), (user.DisplayName, user.SignIn));

        await shore.Credentials.Users.ChangeAsync(user.Name, new UserChange(Revoked: true), default);
        Assert.Equal(HttpStatusCode.Unauthorized, (await office.GetAsync("api/v1/me")).StatusCode);
        Assert.Equal("refused", await SignInAsync(office));
        await shore.Credentials.Users.ChangeAsync(user.Name, new UserChange(Revoked: false), default);
        Assert.Equal("viewer", await SignInAsync(office));

        provider.Claims.Clear();
        Assert.Equal("refused", await SignInAsync(home));
        Assert.Equal(HttpStatusCode.Unauthorized, (await office.GetAsync("api/v1/me")).StatusCode);
    }

    [Fact]
    public async Task The_way_back_works_once_in_the_browser_that_set_out_even_after_a_restart_and_leads_only_to_our_pages()
    {
        await using var provider = await Provider.StartAsync();
        await using var shore = await StartAsync(provider.Issuer);
        provider.Claims["roles"] = "viewer";
        using HttpClient browser = Browser(shore), another = Browser(shore);
        foreach (var back in new[] { "//elsewhere.example", "/\\elsewhere.example", "https://elsewhere.example", "/\t/elsewhere.example" })
        {
            Assert.Equal("/", await NextAsync(browser, await CallbackAsync(browser, back)));
        }

        var path = new Uri(await CallbackAsync(browser, "/containers/CSQU3054383?days=3")).PathAndQuery;
        await shore.RestartAsync();
        var callback = new Uri(shore.Server.HttpAddress, path).AbsoluteUri;

        Assert.Equal("/#provider=failed", await NextAsync(another, callback));
        Assert.Equal("/containers/CSQU3054383?days=3", await NextAsync(browser, callback));
        Assert.Equal("/#provider=failed", await NextAsync(browser, callback));
    }

    [Fact]
    public async Task A_provider_that_does_not_answer_costs_only_its_own_sign_in()
    {
        await using var provider = await Provider.StartAsync();
        await using var shore = await StartAsync($"{provider.Issuer}/nothing");
        using var browser = Browser(shore);

        Assert.True((await browser.GetFromJsonAsync<JsonElement>("auth/methods")).GetProperty("oidc").GetBoolean());
        Assert.Equal("/#provider=unreachable", await NextAsync(browser, "auth/oidc"));
        Assert.Equal(2, (await shore.GetAsync("fleet")).GetProperty("containers").GetInt32());
    }

    private static Task<Shore> StartAsync(string authority) =>
        Shore.StartAsync(new AccessOptions { Oidc = new(new Uri(authority), Provider.Client, Provider.Secret) });

    private static HttpClient Browser(Shore shore) =>
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false }) { BaseAddress = shore.Server.HttpAddress };

    private static async Task<string> NextAsync(HttpClient browser, string address) =>
        (await browser.GetAsync(address)).Headers.Location!.OriginalString;

    private static async Task<string> CallbackAsync(HttpClient browser, string back) =>
        await NextAsync(browser, await NextAsync(browser, $"auth/oidc?back={Uri.EscapeDataString(back)}"));

    /// <returns>The role and the customer, or else the code of the problem.</returns>
    private static async Task<string> SignInAsync(HttpClient browser)
    {
        var page = await NextAsync(browser, await CallbackAsync(browser, "/"));
        using var answer = await browser.GetAsync("api/v1/me");
        Assert.Equal(page == "/", answer.IsSuccessStatusCode);
        var me = await answer.Content.ReadFromJsonAsync<JsonElement>();
        return page == "/" ? $"{me.GetProperty("role")} {me.GetProperty("customer")}".Trim() : page.Split('=')[1];
    }
}
