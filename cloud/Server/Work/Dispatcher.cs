using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Settings;
using Reefer.Cloud.Server.Mqtt;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Work;

/// <summary>Decides which handler runs when: a unit's messages in its turn, and diagnosis and forecast after the acknowledgement.</summary>
internal sealed partial class Dispatcher : IWorkHost, IAsyncDisposable
{
    // A forecast source spends its time waiting. A diagnosis computes, and then waits for its commit.
    private const int ForecastWorkers = 8;
    private static readonly int DiagnosisWorkers = 8 * Environment.ProcessorCount;

    // More containers than this with a message under way mean that the server is falling behind.
    private const int Crowd = 256;

    private readonly WorkCount _work = new();
    private readonly ContainerQueue _queue;
    private readonly FollowUps _diagnoses, _forecasts;
    private readonly IngestHandler _ingest;
    private readonly StatusHandler _status;
    private readonly DesiredHandler _desired;
    private readonly DiagnosisHandler _diagnosis;
    private readonly ReviewWatch? _reviews;
    private readonly JobTimer[] _jobs;
    private readonly TimeProvider _clock;
    private readonly ShoreMetrics _metrics;
    private readonly ILogger _logger;

    public Dispatcher(IStore store, IBrokerLink downlink, ShoreMetrics metrics, ServerOptions options)
    {
        var loggers = options.Loggers;
        (_metrics, _clock, Downlink) = (metrics, options.Clock, downlink);
        _logger = loggers.CreateLogger<Dispatcher>();
        Handlers = new ShoreHandlers(store, downlink, this, metrics, options);
        (_ingest, _status, _desired, _diagnosis) = (Handlers.Ingest, Handlers.Status, Handlers.Desired, Handlers.Diagnosis);
        _queue = new ContainerQueue(_work);
        _diagnoses = new FollowUps(_work, DiagnosisWorkers, IsCrowded, DiagnoseAsync, (box, problem) => Failed(box, "diagnosis", problem));
        _forecasts = new FollowUps(_work, ForecastWorkers, IsCrowded, ForecastAsync, (box, problem) => Failed(box, "forecast", problem));
        _reviews = options.BesideFunctions ? null : new(store.Diagnoses, options.Clock, Resume, loggers.CreateLogger<ReviewWatch>());
        _jobs = options.BesideFunctions ? [] : [.. Handlers.Jobs.Select(job => new JobTimer(job, _work, metrics, options))];
        metrics.Gauge("mqtt_connections", "MQTT connections that are open.", () => downlink.Connections);
        metrics.Gauge("messages_waiting", "Containers with a message that is not stored yet.", () => _queue.Count);
        metrics.Gauge("diagnoses_waiting", "Containers with samples that are not diagnosed yet.", () => _diagnoses.Count);
        metrics.Gauge("diagnosis_wait_seconds", "How long the next of those has waited.", () => _diagnoses.Wait.TotalSeconds);
    }

    public event Action<Alert>? AlertRaised;

    public ShoreHandlers Handlers { get; }

    public IBrokerLink Downlink { get; }

    /// <summary>Completes when the message is stored and answered, and fails when it is not.</summary>
    /// <param name="topic">The part after the container's prefix.</param>
    public Task ReceiveAsync(ContainerNumber container, string topic, ReadOnlyMemory<byte> payload) =>
        _queue.RunAsync(container, () => HandleAsync(container, topic, payload), payload.Length);

    public Task RestoreRetainedAsync(ContainerNumber container) =>
        _queue.RunAsync(container, () => _desired.RestoreRetainedAsync(container, CancellationToken.None));

    public async Task<DesiredState> AskAsync(ContainerNumber container, DesiredChange change)
    {
        DesiredState? state = null;
        await _queue.RunAsync(container, async () => state = await _desired.AskAsync(container, change, CancellationToken.None));
        return state!;
    }

    public Task<Inspection> InspectAsync(ContainerNumber container, CancellationToken cancellation) =>
        _diagnosis.InspectAsync(container, _clock.GetUtcNow(), cancellation);

    /// <summary>Takes up a backlog that no batch has brought: one that an earlier run left, or a review.</summary>
    public void Resume(ContainerNumber container) => _diagnoses.Ask(container);

    public Task InTurnAsync(ContainerNumber container, Func<Task> action, CancellationToken cancellation) =>
        _queue.RunAsync(container, action);

    public Task AskDiagnosisAsync(ContainerNumber container, CancellationToken cancellation)
    {
        Resume(container);
        return Task.CompletedTask;
    }

    public Task IdleAsync(CancellationToken cancellation) => _work.IdleAsync(cancellation);

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(_jobs.Select(job => job.DisposeAsync().AsTask()));
        await (_reviews?.DisposeAsync() ?? ValueTask.CompletedTask);
        await _forecasts.DisposeAsync();
        await _diagnoses.DisposeAsync();
        await _queue.DisposeAsync();
    }

    private bool IsCrowded() => _queue.Count > Crowd;

    private Task HandleAsync(ContainerNumber container, string topic, ReadOnlyMemory<byte> payload) => topic switch
    {
        Topics.Telemetry or Topics.TelemetryJson => IngestAsync(container, topic, payload),
        Topics.Events => _ingest.HandleEventsAsync(container, payload, CancellationToken.None),
        Topics.Status => _status.HandleAsync(container, payload, CancellationToken.None),
        Topics.Reported => _desired.HandleReportedAsync(container, payload, CancellationToken.None),
        _ => throw new ArgumentOutOfRangeException(nameof(topic), topic, "Units do not publish to this topic."),
    };

    private async Task IngestAsync(ContainerNumber container, string topic, ReadOnlyMemory<byte> payload)
    {
        if (await _ingest.HandleSamplesAsync(container, topic, payload, CancellationToken.None))
        {
            _forecasts.Ask(container);
            _diagnoses.Ask(container);
        }
    }

    private async Task DiagnoseAsync(ContainerNumber container, CancellationToken cancellation)
    {
        var (raised, sisters) = await _diagnosis.CatchUpAsync(container, cancellation);
        foreach (var sister in sisters)
        {
            _diagnoses.Ask(sister);
        }

        foreach (var alert in raised)
        {
            AlertRaised?.Invoke(alert);
        }
    }

    private async Task ForecastAsync(ContainerNumber container, CancellationToken cancellation)
    {
        if (await _desired.PrepareForecastAsync(container, cancellation) is { } forecast)
        {
            await _queue.RunAsync(container, () => _desired.SendForecastAsync(container, forecast, CancellationToken.None));
        }
    }

    private void Failed(ContainerNumber container, string job, Exception problem)
    {
        _metrics.Failures.Add(1);
        LogFailed(problem, container, job);
    }

    [LoggerMessage(LogLevel.Error, "{Container}: The {Job} failed, and is tried again at the next batch. The samples are stored.")]
    private partial void LogFailed(Exception problem, ContainerNumber container, string job);
}
