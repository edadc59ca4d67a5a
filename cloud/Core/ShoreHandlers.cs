using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Forecasts;
using Reefer.Cloud.Core.Forecasts.Weather;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Inspections;
using Reefer.Cloud.Core.Jobs;
using Reefer.Cloud.Core.Maintenance;
using Reefer.Cloud.Core.Notifications;
using Reefer.Cloud.Core.Retention;
using Reefer.Cloud.Core.Settings;
using Reefer.Cloud.Core.Tuning;

namespace Reefer.Cloud.Core;

/// <summary>The one place where the handlers and the periodic jobs are put together, for the server and for the functions.</summary>
internal sealed class ShoreHandlers
{
    private readonly List<IPeriodicJob> _jobs = [];

    public ShoreHandlers(IStore store, IDownlink downlink, IWorkHost host, ShoreMetrics metrics, ShoreOptions options)
    {
        var (clock, loggers) = (options.Clock, options.Loggers);
        Ingest = new IngestHandler(store, downlink, clock, metrics, loggers.CreateLogger<IngestHandler>());
        Status = new StatusHandler(store.Containers, metrics, loggers.CreateLogger<StatusHandler>());
        Maintenance = new JobKeeper(store, options.Profile, clock, metrics, loggers.CreateLogger<JobKeeper>());
        Alerting = new Alerting(store, clock);
        Diagnosis = new DiagnosisHandler(store, options.Profile, Alerting, metrics) { Maintenance = Maintenance };
        Host = host;
        if (options.KeepDays is { } keepDays)
        {
            _jobs.Add(new RetentionJob(store, keepDays, clock, metrics));
        }

        _jobs.AddRange(Alerting.Jobs(host, metrics, options));
        _jobs.Add(new SilentUnitsJob(store, clock));
        _jobs.Add(new InspectionsJob(store, host, clock));
        _jobs.Add(new MaintenanceJob(store, Maintenance, clock));

        var forecasts = options.Forecasts ?? new DailyPatternForecast(store);
        var afterBatch = options is { Weather: null, ForecastsFollowBatches: true } ? forecasts : null;
        Desired = new DesiredHandler(store, downlink, afterBatch, clock, metrics, loggers.CreateLogger<DesiredHandler>());
        _jobs.Add(new TuningJob(store, Desired, host, options));
        if (afterBatch is null)
        {
            var weather = options.Weather is { } service
                ? new WeatherCache(store.Records, service, clock, metrics, loggers.CreateLogger<WeatherCache>())
                : null;
            _jobs.Add(new ForecastJob(store, Desired, host, weather, forecasts, clock, metrics, loggers.CreateLogger<ForecastJob>()));
        }
    }

    public IWorkHost Host { get; }

    public IngestHandler Ingest { get; }

    public StatusHandler Status { get; }

    public Alerting Alerting { get; }

    public DiagnosisHandler Diagnosis { get; }

    public JobKeeper Maintenance { get; }

    public DesiredHandler Desired { get; }

    public IReadOnlyList<IPeriodicJob> Jobs => _jobs;
}
