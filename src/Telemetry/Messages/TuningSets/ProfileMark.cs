using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reefer.Telemetry.Messages.TuningSets;

/// <summary>What tells one unit profile from another.</summary>
/// <param name="Digest">Of its values, since a profile may be copied and edited without a new name.</param>
internal sealed record ProfileMark(string Name, string Kind, string Digest)
{
    public const string Container = "container";
    public const string Truck = "truck";
    public const string MultiTemperature = "multi-temperature";
    public const int LongestName = 64, DigestLength = 8;

    // A key that a later release adds to the profiles, with a default, must not change the digests of those that do not use it.
    private static readonly JsonSerializerOptions Spare =
        new(Json.Options) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault, IgnoreReadOnlyProperties = true };

    public static ProfileMark Of(object profile, string name)
    {
        var values = JsonSerializer.SerializeToElement(profile, profile.GetType(), Spare);
        var digest = Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(values)));
        return new(name, values.TryGetProperty("kind", out var kind) ? kind.ToString() : Container, digest[..DigestLength]);
    }

    public bool IsWellFormed() => Name.Length is > 0 and <= LongestName && Kind.Length <= LongestName && Digest.Length == DigestLength;
}
