namespace Reefer.Telemetry.Messages;

/// <summary>The shore's word that a batch is committed, so that its sender may delete it.</summary>
/// <param name="Batch">The batch's id; null when the payload was so broken that none could be read.</param>
/// <param name="Stored">How many of the batch's items the store now holds, whether or not it held them before.</param>
/// <param name="Rejected">Why each of the others was refused. Sending them again would not help.</param>
internal sealed record Acknowledgement(string? Batch, int Stored, IReadOnlyList<string> Rejected);
