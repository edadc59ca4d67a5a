using System.Net;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Server;
using Reefer.Edge;
using Reefer.Edge.Configuration;
using Reefer.Edge.Drivers;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Tls;

namespace Reefer.Cli.Tests.Links;

/// <summary>The real agent, from its configuration, against the real shore.</summary>
public sealed class LinkTests : IDisposable
{
    private static readonly ContainerNumber Box = ContainerNumber.Parse("CSQU3054383");
    private static readonly DateTimeOffset Today = new(TimeProvider.System.GetUtcNow().UtcDateTime.Date, TimeSpan.Zero);

    private readonly TemporaryFolder _folder = new();
    private readonly CancellationTokenSource _deadline = new(Child.Patience);
    private readonly Lines _log = new();
    private readonly Probes _unit = new();

    public LinkTests()
    {
        using Certificates ours = new(_folder, "ca"), others = new(_folder, "other-ca");
        ours.Sign("server", "shore", IPAddress.Loopback);
        ours.Sign("elsewhere", "shore", IPAddress.IPv6Loopback);
        ours.Sign("expired", "shore", IPAddress.Loopback, daysLeft: -2);
        ours.Sign("unit", Box.Value);
        ours.Sign("sister", "TCNU7200794");
        others.Sign("stranger", Box.Value);
    }

    public void Dispose()
    {
        _deadline.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task Thirty_days_offline_arrive_whole()
    {
        var clock = new FakeTimeProvider(Today.AddDays(-30));
        await using var shore = await StartShoreAsync(new() { DataFolder = _folder.File("shore") });
        var link = $"\"broker\": \"mqtt://{shore.MqttAddress}\", \"password\": \"{(await shore.AddDeviceAsync(Box)).Password}\"";
        for (var leg = 0; leg < 3; leg++)
        {
            await using var atSea = Open(link, clock);
            for (var hour = 0; hour < 240; hour++)
            {
                Sail(atSea, clock, 60);
            }

            clock.Advance(TimeSpan.FromSeconds(1));
        }

        await using var inPort = Open(link, clock);
        inPort.Start();
        await inPort.DrainAsync(_deadline.Token);

        var stored = await StoredAsync(shore);
        Assert.Equal(Enumerable.Range(-30 * 1440, (30 * 1440) + 1).Select(past => Today.AddMinutes(past)), stored.Select(one => one.Time));
        Assert.All(stored, sample => Assert.Equal(_unit.Read(sample.Time)[Channel.Cargo1C], sample[Channel.Cargo1C]));
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public async Task Samples_and_orders_cross_tls_with_a_password_or_a_certificate(bool withMosquitto, bool withCertificate)
    {
        string[] tls =
            [$"certfile {_folder.File("server.pem")}", $"keyfile {_folder.File("server.key")}", $"cafile {_folder.File("ca.pem")}"];
        string[] mutual = withCertificate ? ["require_certificate true", "use_identity_as_username true"] : [];
        using var mosquitto = withMosquitto ? new Mosquitto(_folder, Box.Value, [.. tls, .. mutual]) : null;
        await (mosquitto?.StartAsync() ?? Task.CompletedTask);
        await using var shore = await StartShoreAsync(Secure("server") with
        {
            Broker = mosquitto is null ? null : new(new("127.0.0.1", mosquitto.Port, true), "shore", Mosquitto.Password),
        });
        var password = mosquitto is null ? (await shore.AddDeviceAsync(Box)).Password : Mosquitto.Password;
        using var api = new HttpClient { BaseAddress = shore.HttpAddress };
        api.DefaultRequestHeaders.Authorization = new("Bearer", await shore.AddTokenAsync(Cloud.Core.Access.Role.Operator));
        var clock = new FakeTimeProvider(Today.AddHours(-1));
        await using var agent = Open(Link(mosquitto?.Port ?? shore.MqttPort, "ca", withCertificate ? "unit" : null, password), clock);

        agent.Start();
        Sail(agent, clock, 40);
        await agent.DrainAsync(_deadline.Token);
        using var order = new StringContent("""{"setpoint_c": -20}""", null, "application/json");
        (await api.PatchAsync($"api/v1/containers/{Box}/desired", order)).EnsureSuccessStatusCode();
        await TurnUntilAsync(agent, () => agent.SetpointC == -20);

        Assert.Equal(41, (await StoredAsync(shore)).Count);
        Assert.True((await shore.Store.Containers.FindAsync(Box, _deadline.Token))!.Online);
    }

    [Fact]
    public async Task A_gateway_in_1970_gets_through_tls_to_learn_the_time()
    {
        await using var shore = await StartShoreAsync(Secure("server"));
        var clock = new FakeTimeProvider(DateTimeOffset.UnixEpoch);
        await using var agent = Open(Link(shore.MqttPort, "ca", "unit", null), clock);
        Sail(agent, clock, 40);

        agent.Start();
        await TurnUntilAsync(agent, () => agent.KnowsTime);
        await agent.DrainAsync(_deadline.Token);

        var stored = await StoredAsync(shore);
        Assert.Equal(agent.SamplesTaken, stored.Count);
        Assert.InRange(stored[0].Time.AddMinutes(40), Today, TimeProvider.System.GetUtcNow());
    }

    [Theory]
    [InlineData("server", "other-ca", "unit", "certificate is not trusted")]
    [InlineData("elsewhere", "ca", "unit", "certificate is not for 127.0.0.1")]
    [InlineData("expired", "ca", "unit", "certificate expired")]
    [InlineData("server", "ca", "sister", "refused the certificate")]
    [InlineData("server", "ca", "stranger", "No link")]
    [InlineData("server", "ca", null, "refused the username")]
    [InlineData(null, "ca", "unit", "speaks TLS")]
    public async Task A_wrong_certificate_at_either_end_gives_no_link_and_a_reason(string? server, string ca, string? unit, string reason)
    {
        await using var shore = await StartShoreAsync(server is null ? new() { DataFolder = _folder.File("shore") } : Secure(server));
        await using var agent = Open(Link(shore.MqttPort, ca, unit, "wrong"), new FakeTimeProvider(Today));

        agent.Start();
        await _log.UntilAsync("No link");

        Assert.Contains(reason, _log.ToString());
        Assert.Equal(0, _log.Count("Connected"));
    }

    [Theory]
    [InlineData("--tls-cert server.pem", "go together")]
    [InlineData("--tls-ca ca.pem", "--tls-ca needs")]
    [InlineData("--tls-cert server.pem --tls-key unit.key", "is not the key of")]
    [InlineData("--tls-cert server.key --tls-key server.key", "holds no certificate")]
    [InlineData("--tls-cert none.pem --tls-key server.key", "none.pem cannot be read")]
    [InlineData("--broker http://me:secret@127.0.0.1", "--broker must be")]
    [InlineData("--broker mqtt://127.0.0.1:1 --mqtt-port 0", "Leave out --mqtt-port")]
    [InlineData("--broker mqtt://127.0.0.1:1 --tls-ca ca.pem", "need mqtts://")]
    public async Task Serve_names_a_wrong_option(string options, string cause)
    {
        var words = options.Split(' ').Select(word => Path.GetExtension(word) is ".pem" or ".key" ? _folder.File(word) : word);

        (await Run.Of(["serve", "--data", _folder.File("shore"), "--port", "0", .. words])).AssertRefused(cause);
    }

    [Fact]
    public async Task Serve_stops_at_an_outside_broker_that_refuses_it()
    {
        using var mosquitto = new Mosquitto(_folder, Box.Value);
        await mosquitto.StartAsync();

        var url = $"mqtt://shore:wrong@127.0.0.1:{mosquitto.Port}";
        var run = await Run.Of("serve", "--data", _folder.File("shore"), "--port", "0", "--broker", url);

        run.AssertRefused("refused the shore's sign-in");
    }

    private static string Link(int port, string ca, string? unit, string? password) =>
        $"\"broker\": \"mqtts://127.0.0.1:{port}\", " + (unit is null
            ? $$"""  "password": "{{password}}", "tls": {"ca": "{{ca}}.pem"}  """
            : $$"""  "tls": {"ca": "{{ca}}.pem", "certificate": "{{unit}}.pem", "key": "{{unit}}.key"}  """);

    private static void Sail(Agent agent, FakeTimeProvider clock, int minutes)
    {
        for (var minute = 0; minute < minutes; minute++)
        {
            clock.Advance(TimeSpan.FromMinutes(1));
            agent.CatchUp();
        }
    }

    private Task<ShoreServer> StartShoreAsync(ServerOptions options) => ShoreServer.StartAsync(options, _deadline.Token);

    private Task<IReadOnlyList<Sample>> StoredAsync(ShoreServer shore) =>
        shore.Store.Samples.ReadAsync(Box, TimeRange.All, 100_000, _deadline.Token);

    private ServerOptions Secure(string name) => new()
    {
        DataFolder = _folder.File("shore"),
        Tls = new(PemFile.Certificates(_folder.File("ca.pem")), PemFile.Identity(_folder.File($"{name}.pem"), _folder.File($"{name}.key"))),
    };

    private Agent Open(string link, TimeProvider clock)
    {
        File.WriteAllText(_folder.File("edge.json"), $$"""
            {"version": 1, "container": "{{Box}}", {{link}}, "data": "unit", "setpoint_c": -18, "controller": "pi",
             "driver": {"kind": "simulated"} }
            """);
        var options = EdgeConfig.Load(_folder.File("edge.json"), clock.GetUtcNow()).Agent;
        return new Agent(options with { Outbox = options.Outbox with { SyncToDisk = false } }, _unit, clock, _log);
    }

    private async Task TurnUntilAsync(Agent agent, Func<bool> isDone)
    {
        using var turns = new PeriodicTimer(TimeSpan.FromMilliseconds(5));
        while (!isDone() && await turns.WaitForNextTickAsync(_deadline.Token))
        {
            agent.CatchUp();
        }
    }

    // Readings that follow from their time, so that each can be checked on shore.
    private sealed class Probes : IUnitDriver
    {
        public Sample Read(DateTimeOffset time) => new Sample(time)
        {
            [Channel.SupplyC] = -20,
            [Channel.ReturnC] = -18,
            [Channel.Cargo1C] = -18 + (time.ToUnixTimeSeconds() / 60 * 37 % 101 / 100.0),
        }.Rounded();

        public void Apply(in Commands commands)
        {
        }
    }
}
