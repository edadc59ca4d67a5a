using Reefer.Diagnostics;
using Reefer.Diagnostics.Findings;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Lab.Evaluate;

/// <summary>What was foretold of a unit whose fault keeps growing, and when it did stop holding its set point.</summary>
/// <param name="Failed">When the controlled air went over the set point by 1.5 K, to stay there for twelve hours with power.</param>
/// <param name="Forecasts">One every six hours while a finding stood, up to the failure.</param>
internal sealed record Foresight(Truth Truth, DateTimeOffset? Failed, DateTimeOffset End, IReadOnlyList<Forecast> Forecasts)
{
    private const double OverK = 1.5;
    private const int HoursOver = 12, EveryHours = 6;

    /// <param name="samples">Of every minute, which tell the failure. The diagnosis gets what <paramref name="logged"/> holds.</param>
    public static Foresight Of(Subject logged, IEnumerable<Sample> samples, Diagnosis diagnosis, CancellationToken stop)
    {
        var (failed, last) = (FailureIn(samples), 0L);
        List<Forecast> forecasts = [];
        foreach (var sample in logged.Samples.TakeWhile(sample => !(sample.Time >= failed)))
        {
            stop.ThrowIfCancellationRequested();
            diagnosis.Observe(sample);
            var period = sample.Time.UtcTicks / (EveryHours * TimeSpan.TicksPerHour);
            if (period != last && diagnosis.Findings.Where(finding => finding.Cleared is null).ToList() is { Count: > 0 } standing)
            {
                forecasts.Add(new(sample.Time, standing.Select(finding => finding.DaysToFailure).MinBy(days => days?.Least)));
            }

            last = period;
        }

        return new(logged.Truth, failed, diagnosis.Through.GetValueOrDefault(), forecasts);
    }

    public static DateTimeOffset? FailureIn(IEnumerable<Sample> samples)
    {
        var (since, hours) = ((DateTimeOffset?)null, 0);
        foreach (var hour in samples.Where(sample => sample[Channel.Mains] != 0).Chunk(60))
        {
            var overK = hour.Average(sample => sample[Channel.SetpointC] is { } setpointC
                ? sample[Setpoint.ControlledAir(setpointC)] - setpointC
                : null);
            (since, hours) = overK > OverK ? (since ?? hour[0].Time, hours + 1) : ((DateTimeOffset?)null, 0);
            if (hours == HoursOver)
            {
                return since;
            }
        }

        return null;
    }
}

/// <param name="Days">The nearest of the standing findings' ranges. Null when none has one.</param>
internal sealed record Forecast(DateTimeOffset Time, DayRange? Days);
