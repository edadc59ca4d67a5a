using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Forecasts;

internal interface IForecastSource
{
    /// <summary>How far ahead a forecast should reach.</summary>
    static TimeSpan Horizon { get; } = TimeSpan.FromHours(48);

    /// <summary>
    /// The ambient temperature that the container will meet. After null, it is asked again at the container's next batch.
    /// </summary>
    Task<Forecast?> ForecastAsync(ContainerNumber container, Sample newest, DateTimeOffset from, CancellationToken cancellation);
}
