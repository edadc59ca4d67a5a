using System.Diagnostics.CodeAnalysis;
using Microsoft.Azure.Functions.Worker;
using Reefer.Cloud.Core.Jobs;

namespace Reefer.Cloud.Functions;

/// <summary>Each runs as often as the server runs its job. The host gives a timer to one instance at a time.</summary>
[SuppressMessage("Style", "IDE0060", Justification = "A trigger is bound to a parameter, and the host refuses the name _.")]
internal sealed class TimerFunctions(FunctionShore shore)
{
    [Function(nameof(Forecasts))]
    public Task Forecasts([TimerTrigger("0 * * * * *")] TimerInfo timer, CancellationToken cancellation) =>
        shore.RunAsync(JobNames.Forecasts, cancellation);

    [Function(nameof(Tuning))]
    public Task Tuning([TimerTrigger("30 * * * * *")] TimerInfo timer, CancellationToken cancellation) =>
        shore.RunAsync(JobNames.Tuning, cancellation);

    [Function(nameof(SilentUnits))]
    public Task SilentUnits([TimerTrigger("10 */5 * * * *")] TimerInfo timer, CancellationToken cancellation) =>
        shore.RunAsync(JobNames.SilentUnits, cancellation);

    [Function(nameof(Inspections))]
    public Task Inspections([TimerTrigger("40 */5 * * * *")] TimerInfo timer, CancellationToken cancellation) =>
        shore.RunAsync(JobNames.Inspections, cancellation);

    [Function(nameof(Maintenance))]
    public Task Maintenance([TimerTrigger("50 */5 * * * *")] TimerInfo timer, CancellationToken cancellation) =>
        shore.RunAsync(JobNames.Maintenance, cancellation);

    [Function(nameof(Notifications))]
    public Task Notifications([TimerTrigger("*/15 * * * * *")] TimerInfo timer, CancellationToken cancellation) =>
        shore.RunAsync(JobNames.Notifications, cancellation);

    [Function(nameof(Deliveries))]
    public Task Deliveries([TimerTrigger("*/10 * * * * *")] TimerInfo timer, CancellationToken cancellation) =>
        shore.RunAsync(JobNames.Deliveries, cancellation);

    [Function(nameof(Retention))]
    public Task Retention([TimerTrigger("20 */10 * * * *")] TimerInfo timer, CancellationToken cancellation) =>
        shore.RunAsync(JobNames.Retention, cancellation);
}
