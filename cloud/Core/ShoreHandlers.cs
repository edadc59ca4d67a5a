using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Forecasts;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Jobs;
using Reefer.Cloud.Core.Settings;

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
        Diagnosis = new DiagnosisHandler(store, options.Profile, metrics, loggers.CreateLogger<DiagnosisHandler>());
        Host = host;

        var forecasts = options.Forecasts ?? new DailyPatternForecast(store);
        Desired = new DesiredHandler(store, downlink, forecasts, clock, metrics, loggers.CreateLogger<DesiredHandler>());
    }

    public IWorkHost Host { get; }

    public IngestHandler Ingest { get; }

    public StatusHandler Status { get; }

    public DiagnosisHandler Diagnosis { get; }

    public DesiredHandler Desired { get; }

    public IReadOnlyList<IPeriodicJob> Jobs => _jobs;
}
