namespace Reefer.Telemetry.Wire;

/// <summary>A payload that is not a batch. Sending it again would not help.</summary>
internal sealed class BadBatchException(string? batchId, string message) : Exception(message)
{
    /// <summary>The id to answer under, when one could be read.</summary>
    public string? BatchId { get; } = batchId;
}
