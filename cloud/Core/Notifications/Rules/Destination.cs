using System.Security.Cryptography;
using System.Text.Json.Serialization;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Notifications.Sending;
using Reefer.Diagnostics.Findings;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Notifications.Rules;

/// <summary>A mailbox or a webhook. It is no record, so that printing it shows no secret.</summary>
internal sealed class Destination
{
    public const int LongestName = 60, LongestUrl = 1000;

    public required string Id { get; init; }

    public required string Name { get; init; }

    public required DestinationKind Kind { get; init; }

    public required string Address { get; init; }

    /// <summary>With which a webhook's messages are signed. Signing needs it whole, so it is not hashed.</summary>
    public string? Secret { get; init; }

    /// <exception cref="BadInputException">Name or address cannot be used.</exception>
    public static Destination New(string? name, DestinationKind kind, string address)
    {
        address = address.Trim();
        var isMail = kind == DestinationKind.Mail;
        var plain = isMail ? MailSettings.Mailbox("The address", address).Address : Url(address).Host;
        return new Destination
        {
            Id = RandomNumberGenerator.GetHexString(12, lowercase: true),
            Name = Label.Of("A destination's name", name, LongestName) ?? plain[..Math.Min(plain.Length, LongestName)],
            Kind = kind,
            Address = address,
            Secret = isMail ? null : WebhookSignature.NewSecret(),
        };
    }

    /// <summary>The address without a webhook's path and query, which are often a secret of their own.</summary>
    public string ShownAddress() => Kind == DestinationKind.Mail ? Address : new Uri(Address).GetLeftPart(UriPartial.Authority);

    private static Uri Url(string text) =>
        text.Length <= LongestUrl && !text.Any(char.IsControl) && Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url is { Scheme: "https" or "http", UserInfo: "", Fragment: "" }
            ? url
            : throw new BadInputException(
                $"A webhook's address must be like https://example.com/reefer, of up to {LongestUrl} characters and with no sign-in.");
}

[JsonConverter(typeof(KebabNames<DestinationKind>))]
internal enum DestinationKind
{
    Mail,
    Webhook,
}
