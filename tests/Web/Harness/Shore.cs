using Microsoft.Extensions.Time.Testing;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server;
using Reefer.Edge.Uplinks;
using Reefer.Telemetry.Samples;

namespace Reefer.Web.Tests.Harness;

/// <summary>The real server on free ports, with an empty fleet and a clock that the test moves.</summary>
internal sealed class Shore(TemporaryFolder folder, ShoreServer server, FakeTimeProvider clock, string token) : IAsyncDisposable
{
    public static DateTimeOffset Start { get; } = new(2026, 3, 7, 0, 0, 0, TimeSpan.Zero);

    public static TimeSpan Deadline { get; } = TimeSpan.FromSeconds(30);

    public Uri Address => server.HttpAddress;

    public FakeTimeProvider Clock => clock;

    public string Token => token;

    public Credentials Credentials => new(server.Store, TimeProvider.System);

    public static async Task<Shore> StartAsync()
    {
        var folder = new TemporaryFolder();
        var clock = new FakeTimeProvider(Start);
        var server = await ShoreServer.StartAsync(new ServerOptions { DataFolder = folder.Path, Clock = clock }, CancellationToken.None);
        return new Shore(folder, server, clock, await server.AddTokenAsync(Role.Viewer));
    }

    public static ContainerNumber Container(int serial) => ContainerNumber.FromSerial("RTWU", serial);

    public Task<string> AddTokenAsync(Role role) => server.AddTokenAsync(role);

    public async Task<Gateway> EnrolAsync(ContainerNumber container) => new(server, container, await server.AddDeviceAsync(container));

    /// <summary>Enrols a container, and gives the way to the broker for a real agent.</summary>
    public async Task<UplinkOptions> UplinkAsync(ContainerNumber container) =>
        new("127.0.0.1", server.MqttPort, (await server.AddDeviceAsync(container)).Password);

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        folder.Dispose();
    }
}
