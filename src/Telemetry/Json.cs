using System.Text.Json;
using System.Text.Json.Serialization;
using Reefer.Telemetry.Wire;

namespace Reefer.Telemetry;

/// <summary>The one JSON dialect of messages, the API and the command's output: snake_case keys and UTC times.</summary>
internal static class Json
{
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions());

    /// <summary>Whether two values say the same. A record's own equality does not look into its lists.</summary>
    public static bool AreAlike<T>(T one, T other) => JsonSerializer.Serialize(one, Options) == JsonSerializer.Serialize(other, Options);

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.RespectNullableAnnotations = true;
        options.RespectRequiredConstructorParameters = true;
        options.MaxDepth = 32;
        options.Converters.Add(new IsoTime());
        options.Converters.Add(new SampleJson());
        return options;
    }
}
