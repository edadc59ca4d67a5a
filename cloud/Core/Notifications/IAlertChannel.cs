using Reefer.Cloud.Core.Alerts;

namespace Reefer.Cloud.Core.Notifications;

/// <summary>A way of telling people about an alert.</summary>
internal interface IAlertChannel
{
    /// <summary>Is stored with each alert that the channel has taken, so it never changes.</summary>
    string Name { get; }

    /// <summary>
    /// If it throws, it is given the alert again at the next run. So it is if the host dies before noting that it was taken; a receiver
    /// can tell that by the alert's id.
    /// </summary>
    Task AnnounceAsync(Alert alert, CancellationToken cancellation);
}
