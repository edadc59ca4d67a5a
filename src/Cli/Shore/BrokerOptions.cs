using System.CommandLine;
using Reefer.Cloud.Server;
using Reefer.Cloud.Server.Mqtt;
using Reefer.Telemetry;
using Reefer.Telemetry.Tls;
using static Reefer.Cli.Shell.SharedOptions;

namespace Reefer.Cli.Shore;

/// <summary>The options of <c>reefer serve</c> that choose the broker and its TLS.</summary>
internal sealed class BrokerOptions
{
    private const string PasswordVariable = "REEFER_BROKER_PASSWORD";

    private readonly Option<string> _broker = Text(
        "--broker", "URL", $"Use another broker: mqtt://USER@HOST:PORT or mqtts://, with the password in {PasswordVariable}.");

    private readonly Option<bool> _share = new("--share")
    {
        Description = "With --broker: share its messages with the other servers that have --share and the same store.",
    };

    private readonly Option<string> _certificate = Text("--tls-cert", "FILE", "The server's certificate for MQTT over TLS, in PEM.");
    private readonly Option<string> _key = Text("--tls-key", "FILE", "The key of that certificate, in PEM.");
    private readonly Option<string> _authority = Text(
        "--tls-ca", "FILE", "Who signs the units' certificates, in PEM; with --broker, who signed the broker's.");

    public IEnumerable<Option> All => [_broker, _share, _certificate, _key, _authority];

    /// <param name="hasPort">Whether --mqtt-port was given.</param>
    /// <exception cref="BadInputException">A file cannot be used, or the options do not fit together.</exception>
    public ServerOptions Apply(ParseResult parsed, ServerOptions options, bool hasPort)
    {
        var (certificate, key, authority) = (parsed.GetValue(_certificate), parsed.GetValue(_key), parsed.GetValue(_authority));
        var broker = parsed.GetValue(_broker) is { } url ? Parse(url) with { IsShared = parsed.GetValue(_share) } : null;
        var problem = (certificate is null) != (key is null) ? "--tls-cert and --tls-key go together. Give both."
            : broker is null && parsed.GetValue(_share) ? "--share needs --broker: the server's own broker serves it alone."
            : broker is not null && hasPort ? "With --broker the server has no MQTT port of its own. Leave out --mqtt-port."
            : broker is { Address.IsSecure: false } && (certificate ?? authority) is not null ? "The --tls options need mqtts://."
            : broker is null && authority is not null && certificate is null ? "--tls-ca needs --tls-cert and --tls-key, or --broker."
            : null;
        var tls = problem is not null ? throw new BadInputException(problem)
            : (certificate ?? authority) is null ? null
            : new TlsSettings(
                authority is null ? null : PemFile.Certificates(authority),
                certificate is null ? null : PemFile.Identity(certificate, key!));
        return options with { Broker = broker, Tls = tls, MqttPort = tls is null || hasPort ? options.MqttPort : BrokerAddress.SecurePort };
    }

    // The text is not repeated in the message, as it may hold a password.
    private static OutsideBrokerOptions Parse(string text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var url)
            || BrokerAddress.TryParse(url.GetComponents(UriComponents.AbsoluteUri & ~UriComponents.UserInfo, UriFormat.UriEscaped))
                is not { } address)
        {
            throw new BadInputException("--broker must be mqtt://USER@HOST:PORT or mqtts://USER@HOST:PORT. USER and PORT may be left out.");
        }

        string[] parts = url.UserInfo.Length == 0 ? [] : [.. url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
        var password = parts.ElementAtOrDefault(1) ?? Environment.GetEnvironmentVariable(PasswordVariable);
        return new(address, parts.ElementAtOrDefault(0), password);
    }
}
