using System.Buffers.Text;
using System.Text;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Audit;
using Reefer.Cloud.Server;
using Reefer.Cloud.Tests.Rig;
using Reefer.Cloud.Tests.Server.Http;
using Reefer.Telemetry.Messages;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Fuzz;

/// <summary>Whatever a running server is sent, it answers without failing, and can still read all that it has stored.</summary>
public sealed class ServerFuzzTests
{
    private const string Trip = """
        {"start": "2026-03-02T12:00:00Z", "end": "2026-03-23", "cargo": "Bananas", "cargo_kg": 20000, "setpoint_c": 13.3,
        "customer": "Fruit"}
        """;

    private static readonly string[] Orders =
    [
        """{"setpoint_c": -18, "self_test": {"parts": ["fans"]}, "tuning": {"cargo_band_k": 0.2}}""",
        """{"program": {"kind": "schedule", "start": "2026-03-21", "steps": [{"setpoint_c": 5, "hours": 2}, {"setpoint_c": 3}]}}""",
        """{"program": {"kind": "cold-treatment", "limit_c": 1.1, "days": 14, "lowest_supply_c": -1, "setpoint_c": 2}}""",
        """{"prices": {"start": "2026-03-21", "step_s": 900, "per_kwh": [0.2]}}""",
        """{"power_cuts": [{"start": "2026-03-21", "end": "2026-03-22"}]}""",
    ];

    private static readonly Dictionary<string, string[]> Bodies = new()
    {
        [$"PATCH api/v1/containers/{Box}/desired"] = Orders,
        [$"POST api/v1/containers/{Box}/trips"] =
            [Trip, """{"start": "2026-03-01", "customer": "Fruit", "waypoints": [{"latitude": 8, "longitude": 9}]}"""],
        ["POST api/v1/rollouts"] = ["""{"prefix": "CSQU", "first_units": 5, "tuning": {"frozen_gain_w_per_k": 2000}}"""],
        ["POST api/v1/tokens"] = ["""{"role": "customer", "customer": "Fruit", "name": "n", "expires": "2030-01-01"}"""],
        ["POST api/v1/devices"] = ["""{"container": "TOLU4734787", "replace": true}"""],

        // Their passwords are too short to be hashed, which would take most of the run.
        ["POST api/v1/users"] = ["""{"name": "a", "role": "customer", "customer": "Fruit", "password": "short"}"""],
        ["PATCH api/v1/users/a"] = ["""{"role": "customer", "customer": "Fruit", "revoked": false}"""],
        ["PUT api/v1/me/password"] = ["""{"current": "a", "new": "b"}"""],
        ["POST auth/session"] = ["""{"token": "t"}"""],
    };

    private readonly FakeTimeProvider _wallClock = new(Start);

    public static TheoryData<string> Routes => [.. Bodies.Keys];

    [Theory]
    [MemberData(nameof(Routes))]
    public async Task Bodies_of_requests(string route)
    {
        await using var shore = await StartAsync(new AccessOptions { WallClock = _wallClock });
        if (route.Contains("users/a"))
        {
            await shore.Credentials.Users.AddAsync("a", new(Role.Viewer), Secrets.New(), default);
        }

        var admin = shore.Client(await shore.Server.AddTokenAsync(Role.Admin));

        await Fuzzer.RunAsync(80 * Bodies[route].Length, Fuzzer.Utf8(Bodies[route]), async input =>
        {
            var body = new ByteArrayContent(input) { Headers = { ContentType = new("application/json") } };
            await SendAsync(shore, admin, new(new HttpMethod(route.Split(' ')[0]), route.Split(' ')[1]) { Content = body });
        });

        await AssertReadableAsync(shore);
        var (entries, _) = await shore.Credentials.Audit.ListAsync(Cloud.Core.Ingest.TimeRange.All, null, null, null, 10_000, default);
        Assert.DoesNotContain(entries, entry => entry.Outcome is Outcome.Begun or Outcome.Failed);
    }

    [Fact]
    public async Task Cursors_and_other_parameters()
    {
        await using var shore = await StartAsync(new AccessOptions { WallClock = _wallClock });
        await shore.SendAsync(Box, [Readings.Minutes(5)]);
        await shore.Api.PostAsync($"api/v1/containers/{Box}/trips", new StringContent(Trip, Encoding.UTF8, "application/json"));
        var (clients, routes, run) = (await ClientsAsync(shore), Reads(), 0);
        var good = Fuzzer.Utf8(
            "\"2026-03-20T11:57:00Z\"",
            "1",
            "\"CSQU3054383\"",
            """{"health":"ok","verdict":"CHECK","container":"CSQU3054383"}""",
            """{"raised":"2026-03-20T11:57:00Z","id":"8a59af71d4fc729d1717"}""",
            """{"time":"2026-03-20T11:57:00Z","kind":"door"}""");
        string[] names = ["from", "to", "limit", "points", "open", "search", "actor"];

        await Fuzzer.RunAsync(1500, good, input =>
        {
            var (turn, route) = Math.DivRem(run++, routes.Count);
            var text =
                Uri.EscapeDataString(string.Concat(Encoding.UTF8.GetString(input).Trim('"').Take(200).Where(c => !char.IsSurrogate(c))));
            var cursor = Base64Url.EncodeToString(input.AsSpan(0, Math.Min(input.Length, 3000)));
            var query = turn % 3 == 0 ? $"{names[turn / 6 % names.Length]}={text}" : $"cursor={cursor}";
            return SendAsync(shore, clients[turn % 2], new(HttpMethod.Get, $"{routes[route]}?{query}"));
        });
    }

    [Theory]
    [InlineData(Topics.Telemetry)]
    [InlineData(Topics.TelemetryJson)]
    [InlineData(Topics.Events)]
    [InlineData(Topics.Reported)]
    [InlineData(Topics.Status)]
    public async Task Payloads_of_units(string topic)
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);
        (await shore.SetSetpointAsync(-18)).EnsureSuccessStatusCode();
        var version = (await unit.NextDesiredAsync()).Version;
        var good = topic switch
        {
            Topics.Telemetry => DecoderFuzzTests.ProtobufBatches,
            Topics.TelemetryJson => DecoderFuzzTests.JsonBatches,
            Topics.Events => Fuzzer.Utf8(DecoderFuzzTests.Events),
            Topics.Status => Fuzzer.Utf8(Topics.Online, Topics.Offline),
            _ => Fuzzer.Utf8($$$"""
                {"version": {{{version}}}, "applied": false, "reason": "No.",
                "tuning": {"version": 1, "state": "kept", "reason": "Worse.", "values": {"cargo_band_k": 0.2}} }
                """),
        };

        await Fuzzer.RunAsync(200, good, async input =>
        {
            Assert.True((await unit.PublishAsync(topic, input)).IsSuccess, shore.Log.Lines.LastOrDefault());
            await (topic is Topics.Status or Topics.Reported ? Task.CompletedTask : unit.NextAckAsync());
        });

        await AssertReadableAsync(shore);
    }

    private static List<string> Reads() =>
    [
        .. RouteRules.All.Keys.Where(route => route.StartsWith("GET /api/", StringComparison.Ordinal))
            .Select(route => route[5..].Replace("{id}", Box.Value)).Where(route => !route.Contains('{')),
    ];

    private static async Task<HttpClient[]> ClientsAsync(Shore shore) =>
    [
        shore.Client(await shore.Server.AddTokenAsync(Role.Admin)),
        await shore.CustomerAsync("Fruit"),
    ];

    private async Task AssertReadableAsync(Shore shore)
    {
        await shore.IdleAsync();
        foreach (var (client, route) in from client in await ClientsAsync(shore) from route in Reads() select (client, route))
        {
            await SendAsync(shore, client, new(HttpMethod.Get, $"{route}?limit=1000"));
        }

        Assert.Null(shore.Log.Lines.FirstOrDefault(line => line.StartsWith("Error", StringComparison.Ordinal)));
    }

    private async Task SendAsync(Shore shore, HttpClient client, HttpRequestMessage request)
    {
        // As far as the limits are concerned, the requests come slowly.
        _wallClock.Advance(
            TimeSpan.FromSeconds(request.RequestUri!.OriginalString.StartsWith("auth", StringComparison.Ordinal) ? 3 : 0.002));
        using var response = await client.SendAsync(request);
        Assert.True((int)response.StatusCode < 500, $"{request.RequestUri.AbsolutePath}: {shore.Log.Lines.LastOrDefault()}");

        // DCSA's standard has a form of its own for errors.
        var isDcsa = request.RequestUri.AbsolutePath.StartsWith("/api/dcsa", StringComparison.Ordinal);
        var (type, wanted) = (response.Content.Headers.ContentType?.MediaType, isDcsa ? "application/json" : "application/problem+json");
        Assert.True(response.IsSuccessStatusCode || type == wanted, $"{request.RequestUri.AbsolutePath}: {response.StatusCode} as {type}");
    }
}
