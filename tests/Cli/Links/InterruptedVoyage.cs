using System.Net.Http.Json;
using System.Text.Json;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Tests.Links;

/// <summary><c>reefer edge</c>, <c>reefer serve</c> and perhaps Mosquitto, each in its own process, and what the agent took.</summary>
internal sealed class InterruptedVoyage : IDisposable
{
    private const string Box = "CSQU3054383";

    private readonly TemporaryFolder _folder = new();
    private readonly HttpClient _api = new() { Timeout = Child.Patience };
    private Child? _agent, _server;
    private Uri? _url;
    private int _brokerPort;
    private bool _isAgentsDiskFull;
    private DateTimeOffset _time = new(TimeProvider.System.GetUtcNow().UtcDateTime.Date.AddDays(-30), TimeSpan.Zero);

    public InterruptedVoyage() => Link = new Relay(() => _brokerPort);

    public Relay Link { get; }

    /// <summary>Null with our own broker.</summary>
    public Mosquitto? Mosquitto { get; private set; }

    public Child Agent => _agent!;

    public Child Server => _server!;

    /// <summary>The minutes that the agent was told of. One in which it was killed may have a sample, or none.</summary>
    public List<DateTimeOffset> Begun { get; } = [];

    /// <summary>The samples that the agent had on its disk.</summary>
    public HashSet<Sample> Committed { get; } = [];

    private List<Sample> InMemory { get; } = [];

    private string Data => _folder.File("shore");

    public async Task StartAsync(bool withMosquitto)
    {
        _api.DefaultRequestHeaders.Authorization = new("Bearer", (await Run.Of("token", "add", "--data", Data)).Output.Trim());
        var password = (await Run.Of("device", "add", Box, "--data", Data, "--json")).Json.GetProperty("password").GetString();
        Mosquitto = withMosquitto ? new Mosquitto(_folder, Box) : null;
        await (Mosquitto?.StartAsync() ?? Task.CompletedTask);
        await File.WriteAllTextAsync(_folder.File("edge.json"), $$"""
            {"version": 1, "container": "{{Box}}", "broker": "mqtt://127.0.0.1:{{Link.Port}}", "data": "unit", "setpoint_c": -18,
             "password": "{{(withMosquitto ? Mosquitto.Password : password)}}", "controller": "pi", "batch_interval_s": 180,
             "link": {"ack_timeout_s": 0.5, "longest_retry_s": 0.2}, "driver": {"kind": "simulated"} }
            """);
        await RestartServerAsync();
        await RestartAgentAsync();
    }

    public async Task RestartAgentAsync()
    {
        _agent?.Dispose();
        InMemory.Clear();
        _isAgentsDiskFull = false;
        _agent = Child.Reefer("edge", "--config", _folder.File("edge.json"), "--stepped");
        await SailAsync(1);
    }

    public async Task RestartServerAsync()
    {
        _server?.Dispose();
        string[] broker = Mosquitto is null
            ? ["--mqtt-port", "0"]
            : ["--broker", $"mqtt://shore:{Mosquitto.Password}@127.0.0.1:{Mosquitto.Port}"];
        _server = Child.Reefer(["serve", "--data", Data, "--port", "0", "--json", .. broker]);
        var json = "";
        while (!json.EndsWith('}'))
        {
            json += await _server.ReadAsync();
        }

        var ready = JsonElement.Parse(json);
        (_url, _brokerPort) = (new Uri(ready.GetProperty("url").GetString()!), ready.GetProperty("mqtt_port").GetInt32());
    }

    public void SetAgentsDiskFull(bool isFull) => Agent.SetDiskFull(_isAgentsDiskFull = isFull);

    /// <summary>Gives the agent minutes to work on, and returns when it has finished some of them.</summary>
    public async Task SailAsync(int minutes, int? finished = null)
    {
        var first = Begun.Count;
        for (var minute = 0; minute < minutes; minute++)
        {
            Begun.Add(_time = _time.AddMinutes(1));
            Agent.Write(IsoTime.Format(_time));
        }

        foreach (var time in Begun.GetRange(first, finished ?? minutes))
        {
            InMemory.Add(JsonElement.Parse(await Agent.ReadAsync()).GetProperty("latest").Deserialize<Sample>(Json.Options));
            Assert.Equal(time, InMemory[^1].Time);
            if (!_isAgentsDiskFull)
            {
                Committed.UnionWith(InMemory);
                InMemory.Clear();
            }
        }
    }

    /// <summary>Sails on, a minute for each look, until something has happened.</summary>
    public async Task SailUntilAsync(Func<Task<bool>> hasHappened)
    {
        using var deadline = new CancellationTokenSource(Child.Patience);
        using var looks = new PeriodicTimer(TimeSpan.FromMilliseconds(50));
        while (!await hasHappened() && await looks.WaitForNextTickAsync())
        {
            Assert.False(deadline.IsCancellationRequested, $"Agent:\n{Agent.Log}\nServer:\n{Server.Log}");
            await SailAsync(1);
        }
    }

    private async Task<JsonElement> GetAsync(string route) =>
        await _api.GetFromJsonAsync<JsonElement>(new Uri(_url!, $"api/v1/containers/{Box}{route}"));

    public async Task<List<Sample>> StoredAsync(DateTimeOffset from)
    {
        List<Sample> samples = [];
        for (var cursor = ""; cursor is not null;)
        {
            var page = await GetAsync($"/samples?from={IsoTime.Format(from)}&limit=10000{cursor}");
            samples.AddRange(page.GetProperty("items").Deserialize<Sample[]>(Json.Options)!);
            cursor = page.GetProperty("next").GetString() is { } next ? $"&cursor={Uri.EscapeDataString(next)}" : null;
        }

        return samples;
    }

    public void Dispose() => Array.ForEach<IDisposable?>([_agent, _server, Mosquitto, Link, _api, _folder], part => part?.Dispose());
}
