using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Alerts;

/// <summary>Reads alerts. They are written with the diagnosis that they follow from.</summary>
internal interface IAlertStore
{
    /// <summary>All of one container's, the withdrawn ones included.</summary>
    Task<IReadOnlyList<Alert>> ReadAsync(ContainerNumber container, CancellationToken cancellation);

    /// <summary>The fleet's, newest first, without the withdrawn ones.</summary>
    Task<IReadOnlyList<Alert>> ListAsync(bool openOnly, AlertPosition? after, int limit, CancellationToken cancellation);

    Task<int> CountOpenAsync(CancellationToken cancellation);
}

/// <summary>A place in the list of alerts.</summary>
internal sealed record AlertPosition(DateTimeOffset Raised, string Id);
