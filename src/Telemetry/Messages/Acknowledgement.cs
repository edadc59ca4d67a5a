using System.Text.Json.Serialization;

namespace Reefer.Telemetry.Messages;

/// <summary>The shore's word that a batch is committed, so that its sender may delete it.</summary>
/// <param name="Batch">The batch's id; null when the payload was so broken that none could be read.</param>
/// <param name="Stored">How many of the batch's items the store now holds, whether or not it held them before.</param>
/// <param name="Rejected">Why each of the others was refused. Sending them again helps only where the shore's clock was wrong.</param>
internal sealed record Acknowledgement(string? Batch, int Stored, IReadOnlyList<string> Rejected)
{
    /// <summary>The shore's clock, for a unit that doubts its own. Given for a batch in Protobuf.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? Time { get; init; }

    /// <summary>The newest version of a batch that the shore reads. Given for a batch in Protobuf; 1 where it is left out.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Reads { get; init; }
}
