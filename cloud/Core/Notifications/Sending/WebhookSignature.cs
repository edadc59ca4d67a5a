using System.Security.Cryptography;
using System.Text;

namespace Reefer.Cloud.Core.Notifications.Sending;

/// <summary>The symmetric scheme of Standard Webhooks: HMAC-SHA256 of the id, the timestamp and the body, joined by full stops.</summary>
internal static class WebhookSignature
{
    private const string Prefix = "whsec_";

    public static string NewSecret() => Prefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));

    public static string Of(string secret, string id, string timestamp, ReadOnlySpan<byte> body)
    {
        byte[] signed = [.. Encoding.UTF8.GetBytes($"{id}.{timestamp}."), .. body];
        return "v1," + Convert.ToBase64String(HMACSHA256.HashData(Convert.FromBase64String(secret[Prefix.Length..]), signed));
    }
}
