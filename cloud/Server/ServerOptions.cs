using System.Net;
using Reefer.Cloud.Core;
using Reefer.Cloud.Server.Http.Dcsa;
using Reefer.Cloud.Server.Mqtt;
using Reefer.Cloud.Storage.Accounts;
using Reefer.Telemetry;
using Reefer.Telemetry.Tls;

namespace Reefer.Cloud.Server;

internal sealed record ServerOptions : ShoreOptions
{
    public required string DataFolder { get; init; }

    /// <summary>Its tables take the place of the data folder.</summary>
    public StorageAccount? Account { get; init; }

    /// <summary>Serves people only, and leaves the broker and the periodic jobs to the functions on the same account.</summary>
    public bool BesideFunctions { get; init; }

    /// <summary>For both HTTP and MQTT.</summary>
    public IPAddress Listen { get; init; } = IPAddress.Loopback;

    /// <summary>Of HTTP; 0 takes any free one.</summary>
    public int Port { get; init; }

    /// <summary>0 takes any free one.</summary>
    public int MqttPort { get; init; }

    /// <summary>Null for the server's own broker.</summary>
    public OutsideBrokerOptions? Broker { get; init; }

    /// <summary>Of MQTT: as the broker, or as the client of <see cref="Broker"/>.</summary>
    public TlsSettings? Tls { get; init; }

    public AccessOptions Access { get; init; } = new();

    /// <summary>Who publishes the DCSA events.</summary>
    public DcsaPublisher Publisher { get; init; } = DcsaPublisher.Unnamed;

    /// <exception cref="BadInputException">An option cannot be used.</exception>
    public void Validate()
    {
        foreach (var (option, port) in new[] { ("--port", Port), ("--mqtt-port", MqttPort) })
        {
            if (port is < 0 or > IPEndPoint.MaxPort)
            {
                throw new BadInputException($"{option} {port} is not a port. Give one from 1 to 65535, or 0 for any free one.");
            }
        }

        if (BesideFunctions && this is not { Account: not null, Broker: null, Tls: null, KeepDays: null, Weather: null })
        {
            throw new BadInputException(Account is null
                ? "--functions needs --store: the account whose tables and queues the functions use."
                : "With --functions the broker and the jobs are theirs. Leave out --broker, --keep-days, and the TLS and weather options.");
        }

        if (Port != 0 && Port == MqttPort && Broker is null && !BesideFunctions)
        {
            throw new BadInputException($"--port and --mqtt-port are both {Port}. Give each its own.");
        }
    }
}
