namespace Reefer.Edge.Outboxes;

/// <summary>The outbox's queues, each in its own order. The numbers are stored.</summary>
internal enum Lane
{
    Samples = 0,
    Events = 1,

    /// <summary>Refused because they lay in the shore's future. They wait for its clock, or for the unit's to be corrected.</summary>
    EarlySamples = 2,
    EarlyEvents = 3,
}
