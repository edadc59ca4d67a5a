using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Notifications.Sending;

/// <summary>How messages leave the shore. The operator sets this at start-up, and no route changes it.</summary>
internal sealed record SendingOptions
{
    public const string NetworksVariable = "REEFER_WEBHOOK_ALLOW", DashboardVariable = "REEFER_DASHBOARD_URL";
    public const string AuthorityVariable = "REEFER_ALERTS_CA";

    /// <summary>Null sends no mail.</summary>
    public MailSettings? Mail { get; init; }

    public WebhookNetworks Networks { get; init; } = WebhookNetworks.PublicOnly;

    /// <summary>Where people reach the dashboard, for the links in mail.</summary>
    public Uri? Dashboard { get; init; }

    /// <summary>Those whose certificates are believed besides the system's.</summary>
    public X509Certificate2Collection Authorities { get; init; } = [];

    /// <summary>For one try, from the name's lookup to the answer.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(20);

    /// <summary>For timeouts and signatures, which do not go by a fleet's accelerated clock.</summary>
    public TimeProvider NetworkClock { get; init; } = TimeProvider.System;

    /// <summary>Looks a webhook's host up.</summary>
    public Func<string, CancellationToken, Task<IPAddress[]>> Resolve { get; init; } = Dns.GetHostAddressesAsync;

    /// <param name="setting">Gives an option, an environment variable or a function app's setting, by the variable's name.</param>
    /// <exception cref="BadInputException">One cannot be used.</exception>
    public static SendingOptions Read(Func<string, string?> setting)
    {
        string? Setting(string name) => setting(name) is { } value && !string.IsNullOrWhiteSpace(value) ? value : null;

        return new SendingOptions
        {
            Mail = MailSettings.Read(Setting),
            Networks = Setting(NetworksVariable) is { } list ? WebhookNetworks.Parse(NetworksVariable, list) : WebhookNetworks.PublicOnly,
            Dashboard = Setting(DashboardVariable) is { } url ? DashboardAt(url) : null,
            Authorities = Setting(AuthorityVariable) is { } file ? AuthoritiesIn(file) : [],
        };
    }

    /// <summary>Believes what the system believes, and a certificate for the right name from one of <see cref="Authorities"/>.</summary>
    public bool Believes(object _, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        if (errors != SslPolicyErrors.RemoteCertificateChainErrors || Authorities.Count == 0
            || certificate is not X509Certificate2 leaf || chain is null)
        {
            return errors == SslPolicyErrors.None;
        }

        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.CustomTrustStore.AddRange(Authorities);
        return chain.Build(leaf);
    }

    private static Uri DashboardAt(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url is { Scheme: "http" or "https", UserInfo: "", PathAndQuery: "/", Fragment: "" }
            ? url
            : throw new BadInputException($"{DashboardVariable} must be like https://reefer.example.com, with no path.");

    private static X509Certificate2Collection AuthoritiesIn(string file)
    {
        X509Certificate2Collection authorities = [];
        try
        {
            authorities.ImportFromPemFile(file);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new BadInputException($"{AuthorityVariable}: {file} cannot be read. {problem.Message}", problem);
        }

        return authorities.Count > 0 ? authorities : throw new BadInputException($"{AuthorityVariable}: {file} holds no PEM certificate.");
    }
}
