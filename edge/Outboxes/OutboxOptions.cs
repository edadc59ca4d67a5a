namespace Reefer.Edge.Outboxes;

/// <param name="Folder">The agent's data folder, which no other agent may use. It is made if it is missing.</param>
internal sealed record OutboxOptions(string Folder)
{
    /// <summary>Whether a commit waits for the disk. Without that, samples survive a killed agent but not a power cut.</summary>
    public bool SyncToDisk { get; init; } = true;

    /// <summary>The size that the file does not pass. From nine tenths of it, old samples are packed and then thinned.</summary>
    public long MostBytes { get; init; } = 64L * 1024 * 1024;
}
