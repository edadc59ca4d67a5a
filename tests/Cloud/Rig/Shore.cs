using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Time.Testing;
using MQTTnet;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Forecasts;
using Reefer.Cloud.Server;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Tests.Rig;

/// <summary>A real server on loopback, in a folder of its own, with two enrolled containers and a clock that stands still.</summary>
internal sealed class Shore : IAsyncDisposable
{
    public static readonly ContainerNumber Box = ContainerNumber.Parse("CSQU3054383"), Other = ContainerNumber.Parse("TCNU7200794");
    public static readonly DateTimeOffset Start = new(2026, 3, 20, 12, 0, 0, TimeSpan.Zero);
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly TemporaryFolder _folder = new();
    private readonly List<IDisposable> _clients = [];
    private readonly Dictionary<ContainerNumber, string> _passwords = [];
    private IForecastSource? _forecasts;
    private AccessOptions _access = new();
    private string _token = "";

    public FakeTimeProvider Clock { get; } = new(Start);

    public RecordedLog Log { get; } = new();

    public ShoreServer Server { get; private set; } = null!;

    /// <summary>As another process would have them.</summary>
    public Credentials Credentials => new(Server.Store, _access.WallClock);

    /// <summary>Changes the options of the next start.</summary>
    public Func<ServerOptions, ServerOptions> Configure { get; set; } = options => options;

    public string Folder => _folder.Path;

    /// <summary>Signed in as an operator.</summary>
    public HttpClient Api { get; private set; } = null!;

    public static async Task<Shore> StartAsync(IForecastSource? forecasts = null)
    {
        var shore = await OpenAsync(_ => { }, forecasts);
        await shore.EnrolAsync(Box);
        await shore.EnrolAsync(Other);
        return shore;
    }

    public static async Task<Shore> StartAsync(AccessOptions access)
    {
        var shore = await StartAsync();
        shore._access = access;
        await shore.RestartAsync();
        return shore;
    }

    /// <summary>On what <paramref name="fill"/> puts in the folder, without enrolling anything.</summary>
    public static async Task<Shore> OpenAsync(Action<string> fill, IForecastSource? forecasts = null)
    {
        var shore = new Shore { _forecasts = forecasts };
        fill(shore.Folder);
        await shore.ResumeAsync();
        shore._token = await shore.Server.AddTokenAsync(Role.Operator);
        shore.Api = shore.Client(shore._token);
        return shore;
    }

    public async Task EnrolAsync(ContainerNumber container, bool replace = false) =>
        _passwords[container] = (await Server.AddDeviceAsync(container, replace)).Password;

    /// <summary>Returns when all has been diagnosed.</summary>
    /// <param name="oneByOne">Whether each batch is diagnosed before the next is sent.</param>
    public async Task SendAsync(ContainerNumber container, IEnumerable<Sample[]> batches, bool oneByOne = false)
    {
        using var unit = await ConnectAsync(container);
        foreach (var batch in batches.SelectMany(batch => batch.Chunk(5000)))
        {
            Assert.Equal(batch.Length, (await unit.SendAsync(batch)).Stored);
            await (oneByOne ? IdleAsync() : Task.CompletedTask);
        }

        await IdleAsync();
    }

    public string PasswordOf(ContainerNumber container) => _passwords[container];

    public async Task RestartAsync()
    {
        await Server.DisposeAsync();
        await ResumeAsync();
    }

    public async Task ResumeAsync()
    {
        Server = await ShoreServer.StartAsync(
            Configure(new ServerOptions { DataFolder = Folder, Clock = Clock, Loggers = Log, Forecasts = _forecasts, Access = _access }),
            default);
        Api = Client(_token);
    }

    public HttpClient Client(string? token = null)
    {
        var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = Server.HttpAddress };
        client.DefaultRequestHeaders.Authorization = string.IsNullOrEmpty(token) ? null : new AuthenticationHeaderValue("Bearer", token);
        _clients.Add(client);
        return client;
    }

    public async Task<HttpClient> CustomerAsync(string name) =>
        Client((await Credentials.Tokens.AddAsync(Grant.Of(Role.Customer, name), null, null, default)).Token);

    /// <summary>Connects, and subscribes to the container's ack and desired.</summary>
    public async Task<Unit> ConnectAsync(ContainerNumber container, Action<MqttClientOptionsBuilder>? configure = null)
    {
        var (unit, result) = await TryConnectAsync(container, configure);
        Assert.Equal(MqttClientConnectResultCode.Success, result);
        await unit.ListenAsync();
        return unit;
    }

    public async Task<(Unit Unit, MqttClientConnectResultCode Result)> TryConnectAsync(
        ContainerNumber container, Action<MqttClientOptionsBuilder>? configure = null)
    {
        var options = new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", Server.MqttPort).WithNoKeepAlive()
            .WithCredentials(container.Value, _passwords.GetValueOrDefault(container, "none"));
        configure?.Invoke(options);
        var unit = new Unit(container);
        lock (_clients)
        {
            _clients.Add(unit);
        }

        return (unit, (await unit.Client.ConnectAsync(options.Build()).WaitAsync(Patience)).ResultCode);
    }

    public Task IdleAsync() => Server.IdleAsync(default).WaitAsync(Patience);

    /// <param name="route">The part after /api/v1/.</param>
    public async Task<JsonElement> GetAsync(string route, HttpClient? client = null) =>
        await (client ?? Api).GetFromJsonAsync<JsonElement>($"api/v1/{route}");

    /// <summary>Every item of a list, page after page.</summary>
    public async Task<List<T>> ListAsync<T>(string route, HttpClient? client = null)
    {
        List<T> items = [];
        string? cursor = null;
        do
        {
            var page = await GetAsync($"{route}{(route.Contains('?') ? '&' : '?')}cursor={cursor}", client);
            items.AddRange(page.GetProperty("items").Deserialize<T[]>(Json.Options)!);
            cursor = page.GetProperty("next").GetString();
        }
        while (cursor is not null);
        return items;
    }

    public Task<List<Sample>> SamplesAsync(ContainerNumber container) => ListAsync<Sample>($"containers/{container}/samples?limit=10000");

    public Task<HttpResponseMessage> SetSetpointAsync(double setpointC) =>
        Api.PatchAsJsonAsync($"api/v1/containers/{Box}/desired", new { setpoint_c = setpointC });

    public async Task<long> CounterAsync(string name) => long.Parse(
        (await Api.GetStringAsync("metrics")).Split('\n').Single(line => line.StartsWith($"reefer_{name}_total ", StringComparison.Ordinal))
            .Split(' ')[1],
        System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>Runs SQL on the server's database from outside. The connection stays open, with whatever lock it took.</summary>
    public SqliteConnection Sql(string sql)
    {
        var connection = new SqliteConnection($"Data Source={_folder.File("reefer.db")};Pooling=False");
        _clients.Add(connection);
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
        return connection;
    }

    public async ValueTask DisposeAsync()
    {
        _clients.ForEach(client => client.Dispose());
        await Server.DisposeAsync().AsTask().WaitAsync(Patience);
        _folder.Dispose();
    }
}
