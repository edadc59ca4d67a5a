using System.Text.Json.Serialization;

namespace Reefer.Telemetry.Messages;

/// <summary>What the shore asks of a unit. What it leaves out stays as it is.</summary>
/// <param name="Version">Rises with every message to the container.</param>
/// <param name="Expires">A unit that first sees the message after this refuses it.</param>
internal sealed record Desired(long Version, DateTimeOffset Expires)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SetpointC { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Forecast? Forecast { get; init; }
}
