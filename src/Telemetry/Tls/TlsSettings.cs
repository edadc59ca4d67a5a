using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace Reefer.Telemetry.Tls;

/// <summary>One end of a connection in TLS: whom it trusts, and what it shows.</summary>
/// <param name="Authorities">Who may have signed the other end's certificate. Null for the system's, or for a server: nobody.</param>
/// <param name="Identity">Its own certificate and key.</param>
internal sealed record TlsSettings(X509Certificate2Collection? Authorities = null, SslStreamCertificateContext? Identity = null)
{
    /// <param name="isTimeKnown">If not, <paramref name="now"/> is too early, and a certificate that is not valid yet passes.</param>
    /// <exception cref="IOException">The handshake failed.</exception>
    public async Task<SslStream> ConnectAsync(
        Stream stream, string host, DateTimeOffset now, bool isTimeKnown, CancellationToken cancellation)
    {
        string? fault = null;
        var policy = Policy();
        (policy.VerificationTime, policy.VerificationTimeIgnored) = (now.UtcDateTime, false);
        policy.VerificationFlags = isTimeKnown ? X509VerificationFlags.NoFlag : X509VerificationFlags.IgnoreNotTimeValid;
        var options = new SslClientAuthenticationOptions
        {
            TargetHost = host,
            CertificateChainPolicy = policy,
            ClientCertificateContext = Identity,
            RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
                (fault = Fault(certificate, chain, errors, host, now)) is null,
        };
        var secure = new SslStream(stream);
        try
        {
            await secure.AuthenticateAsClientAsync(options, cancellation);
            return secure;
        }
        catch (Exception problem) when (problem is AuthenticationException or IOException)
        {
            await secure.DisposeAsync();
            throw new IOException(fault is null
                ? "The TLS handshake failed. Check that the broker speaks TLS on this port."
                : $"The broker's certificate {fault}.");
        }
    }

    /// <summary>A client may show no certificate. One that it shows must be from <see cref="Authorities"/>.</summary>
    public SslServerAuthenticationOptions ForServer() => new()
    {
        ServerCertificateContext = Identity,
        ClientCertificateRequired = Authorities is not null,
        CertificateChainPolicy = Policy(),
        RemoteCertificateValidationCallback = (_, certificate, _, errors) =>
            certificate is null || (Authorities is not null && errors == SslPolicyErrors.None),
    };

    private static string? Fault(X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors, string host, DateTimeOffset now) =>
        certificate is X509Certificate2 shown && shown.NotAfter.ToUniversalTime() is var end && end < now.UtcDateTime
            ? $"expired at {IsoTime.Format(end)}"
        : errors == SslPolicyErrors.None ? null
        : errors == SslPolicyErrors.RemoteCertificateNameMismatch ? $"is not for {host}"
        : $"is not trusted ({string.Join(", ", chain?.ChainStatus.Select(status => status.Status).Distinct() ?? [])})";

    // Nothing is fetched: a ship may reach the broker and nothing else.
    private X509ChainPolicy Policy()
    {
        var policy = new X509ChainPolicy { RevocationMode = X509RevocationMode.NoCheck, DisableCertificateDownloads = true };
        if (Authorities is not null)
        {
            policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            policy.CustomTrustStore.AddRange(Authorities);
        }

        return policy;
    }
}
