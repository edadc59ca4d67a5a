using System.CommandLine;
using System.Net;
using Reefer.Cloud.Server;
using Reefer.Telemetry;
using Reefer.Telemetry.Tls;
using static Reefer.Cli.Shell.SharedOptions;

namespace Reefer.Cli.Access;

/// <summary>The options of <c>reefer serve</c> for HTTPS, proxies and OpenID Connect.</summary>
internal sealed class AccessOptionsBinding
{
    private const string SecretVariable = "REEFER_OIDC_SECRET";

    private readonly Option<string> _certificate =
        Text("--https-cert", "FILE", "Serve API and dashboard over TLS, with this PEM certificate.");
    private readonly Option<string> _key = Text("--https-key", "FILE", "The key of that certificate, in PEM.");
    private readonly Option<string> _authority = Text("--oidc-authority", "URL", "Let people sign in at this OpenID Connect provider.");
    private readonly Option<string> _client = Text("--oidc-client", "ID", $"Our client id there, with its secret in {SecretVariable}.");
    private readonly Option<string> _role = Text("--oidc-role-claim", "NAME", "The claim with a person's role. [default: roles]");
    private readonly Option<string> _customer =
        Text("--oidc-customer-claim", "NAME", "The claim with a customer's name. [default: customer]");
    private readonly Option<string[]> _proxies = new("--proxy")
    {
        Description = "Believe X-Forwarded-For and X-Forwarded-Proto from this address or network. May be repeated.",
        HelpName = "ADDRESS[/BITS]",
    };

    public AccessOptionsBinding(Command command) =>
        new List<Option> { _certificate, _key, _proxies, _authority, _client, _role, _customer }.ForEach(command.Add);

    /// <summary>Null unless secrets would cross a network in the clear.</summary>
    public static string? Warning(ServerOptions options) => IPAddress.IsLoopback(options.Listen)
        ? null
        : (options.Access is { Https: null, Proxies: [] }, options is { Tls: null, Broker: null, BesideFunctions: false }) switch
        {
            (true, true) => "Neither port has TLS. Give --https-cert and --tls-cert, or use a private network.",
            (true, false) => "The HTTP port has no TLS. Give --https-cert, or use a private network or a proxy that adds it.",
            (false, true) => "The MQTT port has no TLS. Give --tls-cert, or use a private network.",
            _ => null,
        };

    /// <exception cref="BadInputException">A file cannot be used, or the options do not fit together.</exception>
    public AccessOptions From(ParseResult parsed) => new()
    {
        Https = (parsed.GetValue(_certificate), parsed.GetValue(_key)) switch
        {
            (null, null) => null,
            ({ } certificate, { } key) => PemFile.Identity(certificate, key),
            _ => throw new BadInputException("--https-cert and --https-key go together. Give both."),
        },
        Proxies = [.. (parsed.GetValue(_proxies) ?? []).Select(Network)],
        Oidc = Provider(parsed),
    };

    // IPAddress would read "10" as 0.0.0.10.
    private static IPNetwork Network(string text) =>
        (text.Contains(':') || text.Count(c => c == '.') == 3)
        && IPNetwork.TryParse(text.Contains('/') ? text : text + (text.Contains(':') ? "/128" : "/32"), out var network)
            ? network
            : throw new BadInputException(
                $"--proxy {Quoted.Text(text)} is not an address or a network. Give one like 10.0.0.5 or 10.0.0.0/24.");

    private OidcOptions? Provider(ParseResult parsed)
    {
        var (url, client, role, customer) =
            (parsed.GetValue(_authority), parsed.GetValue(_client), parsed.GetValue(_role), parsed.GetValue(_customer));
        if ((url ?? client ?? role ?? customer) is null)
        {
            return null;
        }

        if (url is null || string.IsNullOrWhiteSpace(client))
        {
            throw new BadInputException("OpenID Connect needs both --oidc-authority and --oidc-client.");
        }

        if (!Uri.TryCreate(url, UriKind.Absolute, out var authority)
            || authority is not ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true }))
        {
            throw new BadInputException($"--oidc-authority {Quoted.Text(url)} must be the provider's https:// address.");
        }

        var provider = new OidcOptions(authority, client, Environment.GetEnvironmentVariable(SecretVariable));
        return provider with { RoleClaim = role ?? provider.RoleClaim, CustomerClaim = customer ?? provider.CustomerClaim };
    }
}
