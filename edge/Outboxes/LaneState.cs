namespace Reefer.Edge.Outboxes;

/// <summary>Where a lane stands. Each mark is the number of an entry: Deleted ≤ Acknowledged ≤ Offered ≤ Sealed ≤ Newest.</summary>
internal sealed class LaneState(Lane lane, long newest)
{
    public Lane Lane { get; } = lane;

    public Queue<Entry> Unsaved { get; } = new();

    public long Newest { get; set; } = newest;

    public long Sealed { get; set; } = newest;

    /// <summary>The shore may hold the entries up to here, so they must not change.</summary>
    public long Offered { get; set; }

    public long Acknowledged { get; set; }

    public long Deleted { get; set; }

    /// <summary>The entries after this one bear the times of a clock that may yet be corrected.</summary>
    public long Trusted { get; set; } = newest;

    public bool IsEarly => Lane is Lane.EarlySamples or Lane.EarlyEvents;
}
