using System.Diagnostics.Metrics;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Jobs;
using Reefer.Cloud.Core.Notifications;
using Reefer.Cloud.Core.Notifications.Rules;
using Reefer.Cloud.Core.Notifications.Sending;
using Reefer.Cloud.Tests.Rig;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Tests.Core.Alerts;

/// <summary>Diagnosis and the alerts' jobs on a store, with no server around them. The test says when each runs.</summary>
internal sealed class Desk(IStore store) : IWorkHost
{
    private static readonly ShoreMetrics Metrics = new(new Meter("alerts"));

    private readonly HashSet<string> _seen = [];

    public FakeTimeProvider Clock { get; } = new(Shore.Start);

    public SendingOptions Sending { get; set; } = new();

    /// <summary>A new one each time, as after a restart.</summary>
    public Alerting Alerting => new(store, Clock);

    public async Task<Destination> AddAsync(string name, string address = "")
    {
        var kind = address.StartsWith("http", StringComparison.Ordinal) ? DestinationKind.Webhook : DestinationKind.Mail;
        var destination = Destination.New(name, kind, address is "" ? $"{name}@example.com" : address);
        await Alerting.Rules.AddAsync(destination, default);
        return destination;
    }

    /// <summary>The samples of these hours arrive at their end, or now if that is later.</summary>
    public async Task ReceiveAsync(ContainerNumber container, Hold hold, double fromHour = 0, double toHour = 1000)
    {
        Sample[] samples = [.. hold.Samples.Where(sample => sample.Time >= Hold.Hour(fromHour) && sample.Time < Hold.Hour(toHour))];
        Clock.SetUtcNow(samples[^1].Time > Clock.GetUtcNow() ? samples[^1].Time : Clock.GetUtcNow());
        await store.Samples.AddAsync(container, samples, default);
        await AskDiagnosisAsync(container, default);
    }

    public Task<IReadOnlyList<Alert>> AlertsAsync() => store.Alerts.ListAsync(openOnly: false, null, 100, default);

    /// <summary>Runs the jobs after that long, and gives the messages that are new, as "destination: subject".</summary>
    public async Task<List<string>> ToldAsync(double afterMinutes = 0)
    {
        Clock.Advance(TimeSpan.FromMinutes(afterMinutes));
        await new SilentUnitsJob(store, Clock).RunAsync(default);
        await RunAsync(JobNames.SilentUnits);
        return await NotifiedAsync();
    }

    /// <summary>The same, without the jobs that have a container diagnosed.</summary>
    public async Task<List<string>> NotifiedAsync(double afterMinutes = 0)
    {
        Clock.Advance(TimeSpan.FromMinutes(afterMinutes));
        await RunAsync(JobNames.Notifications);
        var news = (await DeliveriesAsync()).Where(one => _seen.Add(one.Id));
        return [.. news.Select(one => $"{one.DestinationName}: {one.Notice.Subject}").Order(StringComparer.Ordinal)];
    }

    /// <summary>Sends what is due after that long, and gives the newest delivery.</summary>
    public async Task<Delivery> SendAsync(double afterMinutes = 0)
    {
        await ToldAsync(afterMinutes);
        await RunAsync(JobNames.Deliveries);
        return (await DeliveriesAsync())[0];
    }

    public Task<List<Delivery>> DeliveriesAsync() => Alerting.Outbox.ListAsync(null, 100, default);

    public Task InTurnAsync(ContainerNumber container, Func<Task> action, CancellationToken cancellation) => action();

    public Task AskDiagnosisAsync(ContainerNumber container, CancellationToken cancellation) =>
        new DiagnosisHandler(store, UnitProfile.StarCool, Alerting, Metrics).CatchUpAsync(container, cancellation);

    // On two hosts at once.
    private Task RunAsync(string name) => Task.WhenAll(Enumerable.Range(0, 2).Select(_ =>
        Alerting.Jobs(this, Metrics, new() { Clock = Clock, Sending = Sending }).Single(job => job.Name == name).RunAsync(default)));
}
