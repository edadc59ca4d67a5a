using System.Net;
using System.Net.Sockets;
using System.Text;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Server;

public sealed class ShoreServerTests
{
    [Fact]
    public async Task Both_ports_are_on_loopback_and_a_second_server_on_the_folder_is_refused()
    {
        await using var shore = await StartAsync();
        var problem = await Assert.ThrowsAsync<BadInputException>(
            () => ShoreServer.StartAsync(new() { DataFolder = shore.Folder }, default));

        Assert.Contains("Another server", problem.Message);
        Assert.Equal(("127.0.0.1", IPAddress.Loopback), (shore.Server.HttpAddress.Host, shore.Server.MqttAddress.Address));
        Assert.Equal(1, (await (await shore.ConnectAsync(Box)).SendAsync(Readings.Minutes(1))).Stored);
    }

    [Fact]
    public async Task A_port_in_use_is_named_and_leaves_the_folder_free()
    {
        await using var running = await StartAsync();
        using var folder = new TemporaryFolder();
        var options = new ServerOptions { DataFolder = folder.Path };
        var (http, mqtt) = (running.Server.HttpAddress.Port, running.Server.MqttPort);

        var problem = await Assert.ThrowsAsync<BadInputException>(() => ShoreServer.StartAsync(options with { Port = http }, default));
        Assert.Matches($"HTTP port {http} is in use.* --port ", problem.Message);
        problem = await Assert.ThrowsAsync<BadInputException>(() => ShoreServer.StartAsync(options with { MqttPort = mqtt }, default));
        Assert.Matches($"MQTT port {mqtt} is in use.* --mqtt-port ", problem.Message);
        await (await ShoreServer.StartAsync(options, default)).DisposeAsync();
    }

    [Fact]
    public async Task A_server_stops_with_clients_connected_and_takes_its_port_again_at_once()
    {
        await using var shore = await StartAsync();
        var unit = await shore.ConnectAsync(Box);
        using var mute = new TcpClient();
        await mute.ConnectAsync(shore.Server.MqttAddress);
        await shore.Server.DisposeAsync().AsTask().WaitAsync(TimeSpan.FromSeconds(20));
        await unit.Closed;

        await using var again = await ShoreServer.StartAsync(
            new() { DataFolder = shore.Folder, MqttPort = shore.Server.MqttPort }, default);
        Assert.Equal(shore.Server.MqttPort, again.MqttPort);
    }

    [Fact]
    public async Task A_database_with_a_damaged_table_is_named_to_a_server_and_to_a_command()
    {
        await using var shore = await StartAsync();
        await shore.Server.DisposeAsync();
        var folder = DataFolder.Open(shore.Folder);
        var bytes = File.ReadAllBytes(folder.DatabaseFile);
        bytes.AsSpan(8192, 8192).Fill(0xA5);
        File.WriteAllBytes(folder.DatabaseFile, bytes);

        var serving = await Assert.ThrowsAsync<BadInputException>(shore.ResumeAsync);
        var reading = await Assert.ThrowsAsync<BadInputException>(
            () => folder.WithStoreAsync(store => store.Containers.FindAsync(Box, default)));

        Assert.All([serving, reading], problem => Assert.Matches("reefer.db cannot be used.*malformed.*reefer restore", problem.Message));
    }

    [Fact]
    public async Task The_folder_is_private_and_holds_no_secret()
    {
        await using var shore = await StartAsync();
        var token = await shore.Server.AddTokenAsync(Role.Admin);
        if (!OperatingSystem.IsWindows())
        {
            foreach (var path in Directory.GetFiles(shore.Folder).Append(shore.Folder))
            {
                Assert.Equal(0, (int)File.GetUnixFileMode(path) & 0b111_111);
            }
        }

        await shore.Server.DisposeAsync();
        var stored = string.Concat(Directory.GetFiles(shore.Folder).Select(path => File.ReadAllText(path, Encoding.Latin1)));
        Assert.Contains(Box.Value, stored);
        Assert.DoesNotContain(token, stored);
        Assert.DoesNotContain(shore.PasswordOf(Box), stored);
    }
}
