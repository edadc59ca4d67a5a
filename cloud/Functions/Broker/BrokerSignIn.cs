using Azure.Core;
using Reefer.Cloud.Storage.Accounts;
using Reefer.Telemetry;
using Reefer.Telemetry.Tls;

namespace Reefer.Cloud.Functions.Broker;

/// <summary>A broker, and either a username and password or an identity whose token Event Grid takes in their place.</summary>
internal sealed record BrokerSignIn(BrokerAddress Address, string? Username, string? Password, TokenCredential? Identity)
{
    public const string Variable = "REEFER_BROKER", PasswordVariable = "REEFER_BROKER_PASSWORD";

    /// <exception cref="BadInputException">The URL cannot be used. It is not repeated, as it may hold a password.</exception>
    public static BrokerSignIn Parse(string text, string? password)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var url) || url.UserInfo.Contains(':', StringComparison.Ordinal)
            || BrokerAddress.TryParse(url.GetComponents(UriComponents.AbsoluteUri & ~UriComponents.UserInfo, UriFormat.UriEscaped))
                is not { } address)
        {
            throw new BadInputException($"{Variable} must be mqtts://HOST, or mqtts://USER@HOST:PORT with {PasswordVariable}.");
        }

        // The token opens the fleet's topics, so nobody but Event Grid is ever shown it.
        return url.UserInfo.Length > 0 ? new(address, Uri.UnescapeDataString(url.UserInfo), password, null)
            : address.IsSecure && address.Host.EndsWith(".eventgrid.azure.net", StringComparison.OrdinalIgnoreCase)
                ? new(address, null, null, ManagedIdentity.Create())
                : throw new BadInputException($"{Variable} needs a USER@, as it is not mqtts:// to an Event Grid namespace.");
    }

    /// <summary>A record would print the password too.</summary>
    public override string ToString() => Address.ToString();
}
