using System.Net.Http.Json;
using System.Text.Json;
using MQTTnet;
using MQTTnet.Protocol;
using Reefer.Cli.Tests;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server;
using Reefer.Cloud.Storage.Accounts;
using Reefer.Cloud.Storage.Queues;
using Reefer.Functions.Tests.Rig;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Tests.Azurite;

namespace Reefer.Functions.Tests;

public sealed class ServeOnTablesTests
{
    private const string Box = "CSQU3054383";

    private static readonly byte[] Batch = """{"batch": "1", "samples": [{"time": "2026-03-01T00:00:00Z", "supply_c": 5.0}]}"""u8.ToArray();

    [Fact]
    public async Task What_the_commands_enter_in_the_tables_lets_a_unit_and_a_person_into_a_server_on_them()
    {
        Assert.SkipUnless(Emulator.IsInstalled, Emulator.Missing);
        var connection = await Emulator.ConnectionAsync();
        var device = await Run.Of("device", "add", Box, "--store", connection, "--json");
        var token = await Run.Of("token", "add", "--store", connection);
        Assert.DoesNotContain("AccountKey", token.Error);
        await using var server =
            await ShoreServer.StartAsync(new() { DataFolder = "", Account = StorageAccount.Parse(connection) }, default);
        using var unit = new MqttClientFactory().CreateMqttClient();
        var password = device.Json.GetProperty("password").GetString();
        await unit.ConnectAsync(
            new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", server.MqttPort).WithCredentials(Box, password).Build());
        var acknowledged = new TaskCompletionSource();
        unit.ApplicationMessageReceivedAsync += _ => Task.FromResult(acknowledged.TrySetResult());
        await unit.SubscribeAsync($"reefer/v1/{Box}/ack");
        await unit.PublishBinaryAsync($"reefer/v1/{Box}/telemetry/json", Batch, MqttQualityOfServiceLevel.AtLeastOnce);
        await acknowledged.Task.WaitAsync(TimeSpan.FromMinutes(1));

        using var api = Client(server, token.Output.Trim());
        var found = Assert.Single((await api.GetFromJsonAsync<JsonElement>("/api/v1/containers")).GetProperty("items").EnumerateArray());
        Assert.Equal(5.0, found.GetProperty("latest").GetProperty("supply_c").GetDouble());

        var account = StorageAccount.Parse(connection);
        await new PoisonQueue(account, QueueNames.Inbox).KeepAsync(new("no event"), default);
        Assert.Contains("no event", (await Run.Of("poison", "list", "--store", connection)).Output);
        Assert.Equal(1, (await Run.Of("poison", "replay", "--store", connection, "--json")).Json.GetProperty("replayed").GetInt32());
        Assert.Equal("no event", (await account.Queue(QueueNames.Inbox).PeekMessageAsync()).Value.MessageText);
    }

    [Fact]
    public async Task An_order_at_a_server_beside_the_functions_reaches_the_broker_through_them()
    {
        Assert.SkipUnless(Emulator.IsInstalled, Emulator.Missing);
        var broker = new RecordedBroker();
        using var app = await FunctionApp.StartAsync(await Emulator.NewAccountAsync(), broker, new());
        await app.RouteAsync(Topics.Of(ContainerNumber.Parse(Box), Topics.TelemetryJson), Batch, DateTimeOffset.UnixEpoch);
        await app.DrainAsync();
        await using var server =
            await ShoreServer.StartAsync(new() { DataFolder = "", Account = app.Account, BesideFunctions = true }, default);
        using var api = Client(server, await server.AddTokenAsync(Role.Operator));

        (await api.PatchAsJsonAsync($"/api/v1/containers/{Box}/desired", new { setpoint_c = -18 })).EnsureSuccessStatusCode();
        await app.DrainAsync();
        Assert.Contains("\"setpoint_c\":-18", Assert.Single(broker.Sent, sent => sent.Leaf == Topics.Desired).Payload);
        Assert.Equal("ok\n", await api.GetStringAsync("/healthz"));
    }

    [Theory]
    [InlineData("serve --functions --data unused", "--functions needs --store")]
    [InlineData("serve --data unused --store x", "Give one of them")]
    [InlineData("token add --store x", "connection cannot be read")]
    public async Task Options_that_name_no_store_or_two_are_refused(string line, string cause) =>
        (await Run.Of(line.Split(' '))).AssertRefused(cause);

    private static HttpClient Client(ShoreServer server, string token) =>
        new() { BaseAddress = server.HttpAddress, DefaultRequestHeaders = { Authorization = new("Bearer", token) } };
}
