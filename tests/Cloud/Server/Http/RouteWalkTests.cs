using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Audit;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Server;
using Reefer.Cloud.Server.Dashboard;
using Reefer.Cloud.Server.Http;
using Reefer.Cloud.Server.Http.Access;
using Reefer.Cloud.Tests.Rig;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Server.Http;

public sealed class RouteWalkTests
{
    private const string Owner = "Example Fruit", Stranger = "Example Fish";

    [Fact]
    public async Task Every_route_answers_each_role_nobody_and_another_customer_by_its_stated_rule()
    {
        var wallClock = new FakeTimeProvider(Start);
        await using var shore = await StartAsync(new AccessOptions { WallClock = wallClock });
        await shore.SendAsync(Box, [Readings.Minutes(10)]);
        await shore.Api.PostAsJsonAsync($"api/v1/containers/{Box}/trips", new { start = Start.AddDays(-1), customer = Owner });
        await shore.Api.PostAsJsonAsync($"api/v1/containers/{Other}/trips", new { start = Start.AddDays(-1), customer = Stranger });
        var routes = Routes(shore);
        Assert.Equal([], routes.Where(route => !route.IsFile && !RouteRules.All.ContainsKey(route.Name)).Select(route => route.Name));
        Assert.Equal([], RouteRules.All.Keys.Except(routes.Select(route => route.Name)));

        List<string> wrong = [];
        foreach (var (who, grant, header) in await CallersAsync(shore))
        {
            var client = shore.Client();
            client.DefaultRequestHeaders.Add(header.Name, header.Value);

            // Signing out comes last, as it ends the session.
            foreach (var route in routes.OrderBy(route => route.Name == "DELETE /auth/session"))
            {
                wallClock.Advance(TimeSpan.FromSeconds(3));
                using var response = await client.SendAsync(route.Request());
                var (status, body) = ((int)response.StatusCode, await response.Content.ReadAsStringAsync());
                var (least, isApi) =
                    (route.IsFile ? null : RouteRules.All[route.Name], route.Pattern.StartsWith("/api/", StringComparison.Ordinal));
                var isRight = (least, grant) switch
                {
                    (not null, null) => status == 401,
                    (not null, _) when grant.Role < least => status == 403,
                    (not null, { Customer: Stranger }) when route.NamesContainer => status == 404,
                    (not null, _) when route.MustSucceed => status == 200,
                    _ => status is not (401 or 403 or 405 or 415 or >= 500),
                };
                var isProblem = response.Content.Headers.ContentType?.MediaType == "application/problem+json"
                    || (route.Pattern.StartsWith("/api/dcsa/", StringComparison.Ordinal) && body.Contains("\"errorDateTime\""));
                var leaks = grant is not { Role: > Role.Customer } && status < 400 && route.Pattern != "/openapi/{documentName}.json"
                    && !route.IsFile && body.Contains(grant?.Customer == Owner ? Other.Value : Box.Value, StringComparison.Ordinal);
                var isCached = isApi && response.Headers.CacheControl?.NoStore != true;
                if (!isRight || (status >= 400 && route.Method != "HEAD" && !isProblem) || leaks || isCached)
                {
                    wrong.Add($"{route.Name} gave {status} to {who}: {body}");
                }
            }
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
        var (entries, _) = await shore.Credentials.Audit.ListAsync(TimeRange.All, null, null, null, 10_000, default);
        var changes = RouteRules.All.Where(rule => rule.Value is not null && !rule.Key.StartsWith("GET ", StringComparison.Ordinal));
        Assert.Equal([], changes.Select(rule => rule.Key).Except(entries.Select(entry => entry.Action)));
        Assert.DoesNotContain(entries, entry => entry.Outcome is Outcome.Begun or Outcome.Failed);
    }

    [Fact]
    public async Task The_description_has_every_route_of_the_api_with_its_rule()
    {
        await using var shore = await StartAsync();
        var paths = (await shore.Api.GetFromJsonAsync<JsonElement>("openapi/v1.json")).GetProperty("paths").EnumerateObject();
        var described = from path in paths
                        where path.Name.StartsWith("/api/", StringComparison.Ordinal)
                        from method in path.Value.EnumerateObject()
                        select $"{method.Name.ToUpperInvariant()} {path.Name} {method.Value.GetProperty("x-least-role")}";

        var stated =
            RouteRules.All.Where(rule => rule.Key.Contains(" /api/")).Select(rule => $"{rule.Key} {RoleNames.Of(rule.Value!.Value)}");
        Assert.Equal(stated.Select(rule => rule.Replace(":length(12)", "")).Order(), described.Order());
    }

    [Theory]
    [InlineData("GET", "/later", null, HttpStatusCode.Unauthorized)]
    [InlineData("GET", "/api/v1/later", Role.Customer, HttpStatusCode.Forbidden)]
    [InlineData("GET", "/api/v1/later", Role.Viewer, HttpStatusCode.OK)]
    [InlineData("POST", "/api/v1/later", Role.Operator, HttpStatusCode.Forbidden)]
    [InlineData("POST", "/api/v1/later", Role.Admin, HttpStatusCode.OK)]
    internal async Task A_route_that_says_nothing_is_closed(string method, string path, Role? role, HttpStatusCode expected)
    {
        await using var shore = await StartAsync();
        var guard = new Guard(shore.Credentials, new(shore.Clock), new(shore.Clock));
        var context = new DefaultHttpContext { Request = { Method = method, Path = path } };
        context.Request.Headers.Authorization = role is null ? null : $"Bearer {await TokenAsync(shore, GrantOf(role.Value))}";
        var route = new RouteEndpoint(_ => Task.CompletedTask, RoutePatternFactory.Parse(path), 0, null, null);
        context.SetEndpoint(route);

        var refusal =
            await Record.ExceptionAsync(() => guard.IdentifyAsync(context, _ => guard.AuthorizeAsync(context, route.RequestDelegate!)));

        Assert.Equal((int)expected, refusal is null ? 200 : Assert.IsType<ProblemException>(refusal).Status);
    }

    [Theory]
    [InlineData("API/V1/fleet")]
    [InlineData("api/v1/nothing")]
    [InlineData("%61pi/v1/fleet")]
    [InlineData("api/v1/fleet/")]
    public async Task No_spelling_of_a_path_gets_past_the_sign_in(string path)
    {
        await using var shore = await StartAsync();

        Assert.Equal(HttpStatusCode.Unauthorized, (await shore.Client().GetAsync(path)).StatusCode);
    }

    private static Grant GrantOf(Role role) => Grant.Of(role, role == Role.Customer ? Owner : null);

    private static async Task<string> TokenAsync(Shore shore, Grant grant) =>
        (await shore.Credentials.Tokens.AddAsync(grant, null, null, default)).Token;

    private static async Task<List<(string Who, Grant? Grant, (string Name, string Value) Header)>> CallersAsync(Shore shore)
    {
        (string, string) Cookie(string session) => ("Cookie", $"reefer_session_{shore.Server.HttpAddress.Port}={session}");
        static (string, string) Bearer(string token) => ("Authorization", $"Bearer {token}");

        var revoked = await TokenAsync(shore, GrantOf(Role.Admin));
        var ended = await shore.Credentials.Sessions.OpenForTokenAsync(revoked, default);
        await shore.Credentials.Tokens.RevokeAsync(Tokens.IdOf(revoked)!, default);
        List<(string, Grant?, (string, string))> callers =
        [
            ("nobody", null, ("Accept", "*/*")),
            ("an unknown token", null, Bearer("unknown")),
            ("a device's password", null, Bearer(shore.PasswordOf(Box))),
            ("a revoked token", null, Bearer(revoked)),
            ("its session", null, Cookie(ended)),
        ];
        foreach (var grant in Enum.GetValues<Role>().Select(GrantOf).Prepend(Grant.Of(Role.Customer, Stranger)))
        {
            var user = await shore.Credentials.Users.AdmitAsync("https://provider.example", $"{grant}", null, grant, default);
            callers.Add(($"the token of {grant}", grant, Bearer(await TokenAsync(shore, grant))));
            callers.Add(($"the session of {grant}", grant, Cookie(await shore.Credentials.Sessions.OpenAsync(user!, default))));
        }

        return callers;
    }

    private static List<Route> Routes(Shore shore)
    {
        var files = DashboardFile.Embedded().Select(file => file.Path).ToHashSet();
        return
        [
            .. (from endpoint in shore.Server.Endpoints.Cast<RouteEndpoint>()
                from method in endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["ANY"]
                select new Route(method, endpoint.RoutePattern.RawText!, files.Contains(endpoint.RoutePattern.RawText!))).Distinct(),
        ];
    }

    private sealed record Route(string Method, string Pattern, bool IsFile)
    {
        /// <summary>HEAD has the rule of GET.</summary>
        public string Name => $"{(Method == "HEAD" ? "GET" : Method)} {Pattern}";

        public bool NamesContainer => Pattern.Contains("{id}");

        /// <summary>It reads, and names nothing that does not exist.</summary>
        public bool MustSucceed => Method == "GET" && !Pattern.Replace("{id}", "").Contains('{');

        public HttpRequestMessage Request()
        {
            var parts = Pattern.Split('/').Select(part => part switch
            {
                "{id}" => Box.Value,
                "{start}" => "2026-04-01",
                "{documentName}.json" => "v1.json",
                ['{', ..] => "000000000001",
                _ => part,
            });
            var body = Method is "POST" or "PUT" or "PATCH" ? new StringContent("{}", Encoding.UTF8, "application/json") : null;
            return new HttpRequestMessage(new HttpMethod(Method), string.Join('/', parts)) { Content = body };
        }
    }
}
