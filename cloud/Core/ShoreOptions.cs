using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Reefer.Cloud.Core.Forecasts;
using Reefer.Cloud.Core.Forecasts.Weather;
using Reefer.Cloud.Core.Notifications.Sending;
using Reefer.Models.Profiles;

namespace Reefer.Cloud.Core;

/// <summary>The settings of the handlers and jobs, whichever host runs them.</summary>
internal record ShoreOptions
{
    /// <summary>The fleet's time, which may be accelerated. Network timeouts and sign-ins go by the real one.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Null for each container's own daily pattern.</summary>
    public IForecastSource? Forecasts { get; init; }

    /// <summary>Null asks no weather service. With one, <see cref="Forecasts"/> serves where that fails.</summary>
    public WeatherService? Weather { get; init; }

    /// <summary>
    /// False for a host that asks for no forecast after a batch. The forecasts job then sends them, as it does with weather.
    /// </summary>
    public bool ForecastsFollowBatches { get; init; } = true;

    /// <summary>The type of reefer that the twins model.</summary>
    public UnitProfile Profile { get; init; } = UnitProfile.StarCool;

    /// <summary>For how long samples stay before they are rolled up; null keeps them all.</summary>
    public int? KeepDays { get; init; }

    /// <summary>How alerts leave the shore.</summary>
    public SendingOptions Sending { get; init; } = new();

    public ILoggerFactory Loggers { get; init; } = NullLoggerFactory.Instance;
}
