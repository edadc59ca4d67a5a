using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using MQTTnet;
using MQTTnet.Protocol;

namespace Reefer.Cli.Tests.Shore;

public sealed class ShoreCommandTests : IDisposable
{
    private const string Box = "CSQU3054383";

    private readonly TemporaryFolder _folder = new();
    private readonly ServeProcess _server;

    public ShoreCommandTests() => _server = new(_folder);

    private string Data => _folder.File("data");

    public void Dispose()
    {
        _server.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task Credentials_count_at_once_whether_they_are_added_before_the_server_or_beside_it()
    {
        var token = (await Run.Of("token", "add", "--data", Data)).Output.Trim();
        var ready = await _server.StartAsync();
        var device = await JsonAsync("device", "add", "csqu 305438-3");
        using var api = Api(ready, token);

        Assert.Equal((Box, Box), (device.GetProperty("container").GetString(), device.GetProperty("username").GetString()));
        Assert.True(await SignsInAsync(ready, device));
        Assert.Contains(Box, await api.GetStringAsync("api/v1/containers"));

        var again = await Run.Of("device", "add", Box, "--data", Data);
        Assert.Equal((2, ""), (again.Code, again.Output));
        Assert.Contains("--replace", again.Error);
        Assert.True(await SignsInAsync(ready, device));

        Assert.True(await SignsInAsync(ready, await JsonAsync("device", "add", Box, "--replace")));
        Assert.False(await SignsInAsync(ready, device));
        Assert.Contains("Another server", (await Run.Of("serve", "--data", Data, "--port", "0", "--mqtt-port", "0")).Error);
    }

    [Fact]
    public async Task A_server_that_is_killed_has_lost_nothing_that_it_acknowledged()
    {
        var token = (await JsonAsync("token", "add", "--role", "admin")).GetProperty("token").GetString()!;
        var device = await JsonAsync("device", "add", Box);
        using var unit = new MqttClientFactory().CreateMqttClient();
        var acknowledged = new TaskCompletionSource();
        unit.ApplicationMessageReceivedAsync += _ => Task.FromResult(acknowledged.TrySetResult());
        await unit.ConnectAsync(Connection(await _server.StartAsync(), device));
        await unit.SubscribeAsync($"reefer/v1/{Box}/ack");
        var batch = new { batch = "b", samples = new[] { new { time = TimeProvider.System.GetUtcNow(), supply_c = -18.25 } } };
        await unit.PublishStringAsync(
            $"reefer/v1/{Box}/telemetry/json", JsonSerializer.Serialize(batch), MqttQualityOfServiceLevel.AtLeastOnce);
        await acknowledged.Task.WaitAsync(ServeProcess.Patience);
        _server.Dispose();

        using var api = Api(await _server.StartAsync(), token);
        Assert.Contains("\"supply_c\":-18.25", await api.GetStringAsync($"api/v1/containers/{Box}/samples"));
    }

    [Fact]
    public async Task Sigterm_is_a_clean_stop()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        await _server.StartAsync();
        var server = _server.Process;
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {server.Id}"]);
        await server.WaitForExitAsync().WaitAsync(ServeProcess.Patience);

        Assert.Equal(
            (0, "", ""), (server.ExitCode, await server.StandardOutput.ReadToEndAsync(), await server.StandardError.ReadToEndAsync()));
        Assert.False(File.Exists(Path.Combine(Data, "reefer.db-wal")));
    }

    [Theory]
    [InlineData("--port", "--mqtt-port")]
    [InlineData("--mqtt-port", "--port")]
    public async Task A_port_in_use_is_one_line_that_names_it_and_its_option(string taken, string free)
    {
        using var holder = new TcpListener(IPAddress.Loopback, 0);
        holder.Start();
        var port = ((IPEndPoint)holder.LocalEndpoint).Port;
        var (code, output, error) = await Run.Of("serve", "--data", Data, taken, $"{port}", free, "0", "--json");

        Assert.Equal((2, ""), (code, output));
        Assert.Matches($"^reefer: .*port {port} is in use.* {taken} .*\n$", error);
    }

    [Theory]
    [InlineData("check digit", "device", "add", "CSQU3054384")]
    [InlineData("viewer, technician, operator or admin", "token", "add", "--role", "root")]
    [InlineData("not a port", "serve", "--port", "70000", "--mqtt-port", "0")]
    [InlineData("not an IP address", "serve", "--listen", "127.0.0.1:80", "--port", "0", "--mqtt-port", "0")]
    public async Task Bad_input_is_named_and_leaves_no_folder_behind(string cause, params string[] arguments)
    {
        var (code, _, error) = await Run.Of([.. arguments, "--data", Data]);

        Assert.Equal(2, code);
        Assert.Contains(cause, error);
        Assert.False(Path.Exists(Data));
    }

    [Fact]
    public async Task A_file_cannot_be_the_data_folder()
    {
        await File.WriteAllTextAsync(Data, "");
        var (code, _, error) = await Run.Of("token", "add", "--data", Data);

        Assert.Equal(2, code);
        Assert.Contains("It is a file.", error);
    }

    private static HttpClient Api(JsonElement ready, string token) => new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri(ready.GetProperty("url").GetString()!),
        DefaultRequestHeaders = { Authorization = new("Bearer", token) },
    };

    private static MqttClientOptions Connection(JsonElement ready, JsonElement device) => new MqttClientOptionsBuilder()
        .WithTcpServer("127.0.0.1", ready.GetProperty("mqtt_port").GetInt32())
        .WithCredentials(device.GetProperty("username").GetString(), device.GetProperty("password").GetString())
        .Build();

    private static async Task<bool> SignsInAsync(JsonElement ready, JsonElement device)
    {
        using var client = new MqttClientFactory().CreateMqttClient();
        return (await client.ConnectAsync(Connection(ready, device))).ResultCode == MqttClientConnectResultCode.Success;
    }

    private async Task<JsonElement> JsonAsync(params string[] arguments) =>
        (await Run.Of([.. arguments, "--data", Data, "--json"])).Json;
}
