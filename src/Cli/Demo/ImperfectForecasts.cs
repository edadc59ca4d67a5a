using Reefer.Cloud.Core.Forecasts;
using Reefer.Numerics;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Demo;

/// <summary>
/// Stands in for a weather service: the weather that each container will meet, with an error that grows with the lead time.
/// </summary>
internal sealed class ImperfectForecasts(IReadOnlyList<PlannedUnit> fleet) : IForecastSource
{
    private const int StepS = 3600;

    // A random walk from half a kelvin to about two at 48 hours.
    private const double FirstErrorK = 0.5;
    private const double ErrorPerStepK = 0.28;

    private readonly Dictionary<ContainerNumber, PlannedUnit> _units = fleet.ToDictionary(unit => unit.Container);

    public Task<Forecast?> ForecastAsync(ContainerNumber container, Sample newest, DateTimeOffset from, CancellationToken cancellation)
    {
        if (_units.GetValueOrDefault(container)?.Scenario is not { } scenario)
        {
            return Task.FromResult<Forecast?>(null);
        }

        var random = new SeededRandom(SeededRandom.Derive(scenario.Seed, from.ToUnixTimeSeconds()));
        var errorK = FirstErrorK * random.Normal();
        var ambientC = new double[(int)(IForecastSource.Horizon.TotalSeconds / StepS) + 1];
        for (var step = 0; step < ambientC.Length; step++)
        {
            var trueC = scenario.Weather.AmbientC((from - scenario.Start).TotalSeconds + (step * StepS));
            ambientC[step] = Math.Round(Math.Clamp(trueC + errorK, Forecast.MinimumC, Forecast.MaximumC), 1);
            errorK += ErrorPerStepK * random.Normal();
        }

        return Task.FromResult<Forecast?>(new Forecast(from, StepS, ambientC));
    }
}
