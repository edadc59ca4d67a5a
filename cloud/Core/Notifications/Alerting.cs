using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Alerts.Watching;
using Reefer.Cloud.Core.Jobs;
using Reefer.Cloud.Core.Notifications.Rules;
using Reefer.Cloud.Core.Notifications.Sending;

namespace Reefer.Cloud.Core.Notifications;

/// <summary>The parts of alerting that diagnosis, jobs and routes share.</summary>
internal sealed class Alerting(IStore store, TimeProvider clock)
{
    public TimeProvider Clock => clock;

    public AlertLimitsBook Limits { get; } = new(store.Records, clock);

    public AlertAcknowledgements Acknowledgements { get; } = new(store.Records, clock);

    public AnnouncementQueue Queue { get; } = new(store.Records, clock);

    public RuleBook Rules { get; } = new(store.Records);

    public Outbox Outbox { get; } = new(store.Records, clock);

    public IPeriodicJob[] Jobs(IWorkHost host, ShoreMetrics metrics, ShoreOptions options) =>
    [
        new NotificationsJob(store, this, clock, metrics, options.Loggers.CreateLogger<NotificationsJob>()),
        new DeliveriesJob(this, options.Sending, metrics, options.Loggers.CreateLogger<DeliveriesJob>()),
        new WatchTimersJob(store, host, clock),
    ];
}
