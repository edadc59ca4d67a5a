using Reefer.Telemetry.Tls;

namespace Reefer.Edge.Uplinks;

/// <summary>Where the broker is, and how patient the link is. The waits suit a satellite link, and run on the network's clock.</summary>
/// <param name="Password">Null for a unit that signs in with its certificate alone.</param>
internal sealed record UplinkOptions(string Host, int Port, string? Password)
{
    /// <summary>The container's number unless given.</summary>
    public string? Username { get; init; }

    /// <summary>Null for plain TCP.</summary>
    public TlsSettings? Tls { get; init; }

    /// <summary>What the link may carry in both directions together; null for no limit.</summary>
    public long? BytesPerDay { get; init; }

    /// <summary>Within the five minutes after which carriers' NAT may forget a connection.</summary>
    public TimeSpan KeepAlive { get; init; } = TimeSpan.FromMinutes(4);

    /// <summary>For the broker to answer a connection, a subscription or a publication.</summary>
    public TimeSpan BrokerTimeout { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>For the shore's acknowledgement, before a batch is sent again. It doubles each time, up to 16 times this.</summary>
    public TimeSpan AckTimeout { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>The pause before connecting again starts near this, and about doubles up to <see cref="LongestRetry"/>.</summary>
    public TimeSpan FirstRetry { get; init; } = TimeSpan.FromSeconds(1);

    public TimeSpan LongestRetry { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>The broker's address. A record would print the password too.</summary>
    public override string ToString() => Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]:{Port}" : $"{Host}:{Port}";
}
