namespace Reefer.Cloud.Core.Jobs;

/// <summary>
/// Work that no message brings. The server's timer and a timer function both call it. A run may be cut off, be missed, or meet another
/// host's run, so a job keeps its place in the store and not in memory.
/// </summary>
internal interface IPeriodicJob
{
    /// <summary>One of <see cref="JobNames"/>. The timer function of that name runs every job that has it.</summary>
    string Name { get; }

    /// <summary>From the end of one run to the start of the next, on the fleet's clock.</summary>
    TimeSpan Interval { get; }

    Task RunAsync(CancellationToken cancellation);
}
