namespace Reefer.Edge.Outboxes;

/// <summary>The outbox's queues, each in its own order. The numbers are stored.</summary>
internal enum Lane
{
    Samples = 0,
    Events = 1,
}
