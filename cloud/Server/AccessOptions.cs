using System.Net;
using System.Net.Security;

namespace Reefer.Cloud.Server;

/// <summary>How people and programs reach the server, and sign in.</summary>
internal sealed record AccessOptions
{
    /// <summary>The real time, by which sessions end, limits recover and the audit trail is kept.</summary>
    public TimeProvider WallClock { get; init; } = TimeProvider.System;

    /// <summary>The HTTP port's certificate and key; null for plain HTTP.</summary>
    public SslStreamCertificateContext? Https { get; init; }

    /// <summary>The proxies whose X-Forwarded-For and X-Forwarded-Proto are believed.</summary>
    public IReadOnlyList<IPNetwork> Proxies { get; init; } = [];

    /// <summary>How many messages a container may send before it is held to one a millisecond.</summary>
    public int DeviceBurst { get; init; } = 10_000;

    /// <summary>Null where people have local accounts only.</summary>
    public OidcOptions? Oidc { get; init; }
}

/// <summary>An OpenID Connect provider, and this server as its client.</summary>
internal sealed record OidcOptions(Uri Authority, string ClientId, string? ClientSecret)
{
    /// <summary>The claim of the ID token that holds the names of roles.</summary>
    public string RoleClaim { get; init; } = "roles";

    /// <summary>The claim that holds a customer's name.</summary>
    public string CustomerClaim { get; init; } = "customer";

    /// <summary>A record would print the secret too.</summary>
    public override string ToString() => Authority.ToString();
}
