using System.Data.Common;
using System.Diagnostics.Metrics;
using System.Net;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Server.Http;
using Reefer.Cloud.Server.Mqtt;
using Reefer.Cloud.Server.Mqtt.Admission;
using Reefer.Cloud.Server.Work;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Cloud.Storage.Tables;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server;

/// <summary>The whole shore on one machine: store, broker, handlers, API and dashboard.</summary>
internal sealed class ShoreServer : IAsyncDisposable
{
    private readonly Shutdown _shutdown;
    private readonly Credentials _credentials;
    private readonly Dispatcher _dispatcher;
    private readonly IPEndPoint? _mqtt;

    private ShoreServer(Shutdown shutdown, IStore store, Credentials credentials, Dispatcher dispatcher, Uri http, IPEndPoint? mqtt)
    {
        (_shutdown, _credentials, _dispatcher) = (shutdown, credentials, dispatcher);
        (Store, HttpAddress, _mqtt) = (store, http, mqtt);
    }

    /// <summary>Called on a worker's thread, once the alert is stored.</summary>
    public event Action<Alert>? AlertRaised
    {
        add => _dispatcher.AlertRaised += value;
        remove => _dispatcher.AlertRaised -= value;
    }

    /// <summary>Such as <c>http://127.0.0.1:8080/</c>.</summary>
    public Uri HttpAddress { get; }

    public IPEndPoint MqttAddress => _mqtt ?? throw new InvalidOperationException("The server uses an outside broker.");

    public int MqttPort => MqttAddress.Port;

    /// <summary>For reading. What is written here goes past the handlers.</summary>
    public IStore Store { get; }

    /// <summary>Every route that it answers, whether or not its description lists it.</summary>
    public IEnumerable<Endpoint> Endpoints { get; private init; } = [];

    /// <summary>Returns once both ports answer.</summary>
    /// <exception cref="BadInputException">The folder or a port cannot be used. Nothing is left running.</exception>
    public static async Task<ShoreServer> StartAsync(ServerOptions options, CancellationToken cancellation)
    {
        options.Validate();
        var folder = options.Account is null ? DataFolder.Open(options.DataFolder) : null;
        var shutdown = new Shutdown();
        try
        {
            var store = await OpenStoreAsync(options, folder, shutdown, cancellation);
            var credentials = new Credentials(store, options.Access.WallClock);

            var meter = shutdown.Disposes(new Meter("Reefer.Shore"));
            var page = shutdown.Disposes(new PrometheusPage(meter));
            var metrics = new ShoreMetrics(meter);

            var (dispatcher, mqtt) = await StartMqttAsync(options, shutdown, store, credentials, metrics);
            var http = shutdown.Awaits(new HttpHost(options, store, credentials, dispatcher, metrics, page));
            var address = await http.StartAsync(cancellation);
            foreach (var container in options.BesideFunctions ? [] : await store.Diagnoses.ListBehindAsync(cancellation))
            {
                dispatcher.Resume(container);
            }

            return new ShoreServer(shutdown, store, credentials, dispatcher, address, mqtt) { Endpoints = http.Endpoints };
        }
        catch (DbException problem) when (folder is not null)
        {
            await shutdown.RunAsync();
            throw DataFolder.Unusable(folder.DatabaseFile, problem);
        }
        catch
        {
            await shutdown.RunAsync();
            throw;
        }
    }

    /// <exception cref="BadInputException">The container has a password, and it was not to be replaced.</exception>
    public Task<DeviceCredentials> AddDeviceAsync(
        ContainerNumber container, bool replace = false, CancellationToken cancellation = default) =>
        _credentials.Devices.AddAsync(container, replace, cancellation);

    public async Task<string> AddTokenAsync(Role role, CancellationToken cancellation = default) =>
        (await _credentials.Tokens.AddAsync(Grant.Of(role, null), null, null, cancellation)).Token;

    /// <summary>Completes when all that the broker has received is stored, diagnosed and answered, or has failed and been logged.</summary>
    public Task IdleAsync(CancellationToken cancellation) => _dispatcher.IdleAsync(cancellation);

    /// <summary>Stores what is being received. A diagnosis that is under way is taken up again at the next start.</summary>
    public ValueTask DisposeAsync() => new(_shutdown.RunAsync());

    private static async Task<IStore> OpenStoreAsync(
        ServerOptions options, DataFolder? folder, Shutdown shutdown, CancellationToken cancellation)
    {
        IStore store;
        if (folder is null)
        {
            store = await TableStore.OpenAsync(options.Account!, cancellation);
        }
        else
        {
            shutdown.Disposes(folder.ClaimForServer(options.Broker is { IsShared: true }));
            store = shutdown.Awaits(new SqliteStore(folder));
        }

        // On tables this reads the whole fleet, and others may be keeping the status.
        if (folder is not null || options is { Broker: null, BesideFunctions: false })
        {
            await store.Containers.SetAllOfflineAsync(cancellation);
        }

        return store;
    }

    private static async Task<(Dispatcher, IPEndPoint?)> StartMqttAsync(
        ServerOptions options, Shutdown shutdown, IStore store, Credentials credentials, ShoreMetrics metrics)
    {
        var loggers = options.Loggers;
        if (options is { BesideFunctions: true, Account: { } account })
        {
            return (shutdown.Awaits(new Dispatcher(store, new FunctionsLink(new(account)), metrics, options)), null);
        }

        if (options.Broker is { } address)
        {
            var outside = shutdown.Disposes(new OutsideBroker(address, options.Tls, loggers.CreateLogger<OutsideBroker>()));
            var handlers = shutdown.Awaits(new Dispatcher(store, outside, metrics, options));
            shutdown.Runs(outside.StopAsync);
            await outside.StartAsync(new OutsideInbox(handlers, metrics, loggers.CreateLogger<OutsideInbox>()));
            return (handlers, null);
        }

        var broker = shutdown.Disposes(new Broker(new IPEndPoint(options.Listen, options.MqttPort), options.Tls, loggers));
        var dispatcher = shutdown.Awaits(new Dispatcher(store, broker, metrics, options));
        var admitted = shutdown.Awaits(new AdmittedDevices(credentials.Devices, options.Access, loggers.CreateLogger<AdmittedDevices>()));
        shutdown.Runs(broker.StopAsync);
        await broker.StartAsync(new DeviceGate(admitted, dispatcher, metrics, loggers.CreateLogger<DeviceGate>()));
        return (dispatcher, broker.Address);
    }
}
