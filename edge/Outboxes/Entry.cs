namespace Reefer.Edge.Outboxes;

/// <summary>A row of the outbox: the samples that were stored together, or one event.</summary>
/// <param name="Number">Its place in its lane, from 1.</param>
/// <param name="Items">How many samples or events it holds.</param>
/// <param name="Payload">See <see cref="EntryFormat"/>.</param>
internal sealed record Entry(Lane Lane, long Number, int Items, byte[] Payload);
