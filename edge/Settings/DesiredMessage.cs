using System.Security.Cryptography;
using System.Text.Json;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Wire;

namespace Reefer.Edge.Settings;

/// <summary>A payload of the desired topic, judged by itself: whether it is stale or expired is for its receiver to say.</summary>
/// <param name="Version">0 when the payload has none that can be read.</param>
/// <param name="Desired">Null when there is a <paramref name="Problem"/>.</param>
internal sealed record DesiredMessage(long Version, Desired? Desired, string? Problem)
{
    public const int MostBytes = 64 * 1024;

    private static readonly string[] Asked = ["setpoint_c", "program", "forecast", "prices", "power_cuts", "self_test", "tuning", "zones"];
    private static readonly string[] Supported = ["version", "expires", .. Asked];

    /// <summary>The same for two messages that ask for the same, however they are spelt and whenever they expire.</summary>
    public string Digest()
    {
        // The first form is that of the digests in files of version 1, which must still match when their message is delivered again.
        object asked = Desired is null or { Program: null, Prices: null, PowerCuts: null, SelfTest: null, Tuning: null, Zones: null }
            ? new { Desired?.SetpointC, Desired?.Forecast, Problem }
            : Desired with { Version = 0, Expires = default };
        return Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(asked, Json.Options)));
    }

    public static DesiredMessage Read(ReadOnlySpan<byte> payload)
    {
        const string Form = "It must be a JSON object with a \"version\" of 1 or more, and \"expires\".";
        if (payload.Length > MostBytes)
        {
            return new(0, null, $"The message has more than {MostBytes} bytes.");
        }

        var version = 0L;
        try
        {
            var root = JsonElement.Parse(JsonText.WithoutByteOrderMark(payload));
            version = Math.Max(root.GetProperty("version").GetInt64(), 0);
            var problem = version == 0 ? $"The message cannot be read. {Form}" : KeyProblem(root);
            var desired = problem is null ? root.Deserialize<Desired>(Json.Options) : null;
            problem ??= desired!.Problem();
            return new(version, problem is null ? desired : null, problem);
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            return new(version, null, problem is JsonException { Path: ['$', '.', .. var key] }
                ? $"{Quoted.Text(key)} is unknown, incomplete or of the wrong type."
                : $"The message cannot be read. {Form}");
        }
    }

    // To skip a key and answer "applied" would tell the shore that something was done which was not.
    private static string? KeyProblem(JsonElement root) => root.EnumerateObject()
        .Where(property => property.Value.ValueKind != JsonValueKind.Null && !Supported.Contains(property.Name))
        .Select(property => $"This agent does not support {Quoted.Text(property.Name)}. It takes {string.Join(", ", Asked)}.")
        .FirstOrDefault();
}
