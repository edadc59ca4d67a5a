using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Reefer.Cloud.Core.Forecasts;
using Reefer.Models.Profiles;

namespace Reefer.Cloud.Core;

/// <summary>The settings of the handlers and jobs, whichever host runs them.</summary>
internal record ShoreOptions
{
    /// <summary>The fleet's time, which may be accelerated. Network timeouts and sign-ins go by the real one.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Null for each container's own daily pattern.</summary>
    public IForecastSource? Forecasts { get; init; }

    /// <summary>The type of reefer that the twins model.</summary>
    public UnitProfile Profile { get; init; } = UnitProfile.StarCool;

    public ILoggerFactory Loggers { get; init; } = NullLoggerFactory.Instance;
}
