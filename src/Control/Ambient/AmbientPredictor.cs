using Reefer.Telemetry.Messages;

namespace Reefer.Control.Ambient;

/// <summary>
/// The ambient temperature of the coming day: the shore's forecast as far as it reaches, and beyond it what the same hour was on the
/// last days. Either is shifted to agree with the unit's own sensor now, and the shift fades with distance.
/// </summary>
internal sealed class AmbientPredictor
{
    private const double ShiftFadesS = 8 * 3600;

    // In seconds spent within an hour of the day, so the last day or two count.
    private const double HourMemoryS = 3600;

    private readonly double?[] _hourlyC = new double?[24];

    public Forecast? Forecast { get; set; }

    public void Observe(DateTimeOffset time, double ambientC, double stepS)
    {
        ref var hourC = ref _hourlyC[time.UtcDateTime.Hour];
        hourC = double.Lerp(hourC ?? ambientC, ambientC, Math.Min(stepS / HourMemoryS, 1));
    }

    public bool HasForecastAt(DateTimeOffset now) => Forecast?.At(now) is not null;

    public double Predict(DateTimeOffset now, double ambientNowC, double aheadS)
    {
        var then = now.AddSeconds(aheadS);
        var (baseNowC, baseThenC) = (Forecast?.At(now), Forecast?.At(then)) is ({ } first, { } second)
            ? (first, second)
            : (_hourlyC[now.UtcDateTime.Hour] ?? ambientNowC, _hourlyC[then.UtcDateTime.Hour] ?? ambientNowC);
        return baseThenC + ((ambientNowC - baseNowC) * Math.Exp(-aheadS / ShiftFadesS));
    }
}
