using Reefer.Telemetry.Tls;

namespace Reefer.Cloud.Server.Mqtt;

/// <summary>A broker that somebody else runs, and how the shore signs in to it.</summary>
internal sealed record OutsideBrokerOptions(BrokerAddress Address, string? Username = null, string? Password = null)
{
    /// <summary>Whether other servers on the same store take their part of the messages.</summary>
    public bool IsShared { get; init; }

    /// <summary>A record would print the password too.</summary>
    public override string ToString() => Address.ToString();
}
