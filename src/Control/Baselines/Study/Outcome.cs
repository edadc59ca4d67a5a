namespace Reefer.Control.Baselines.Study;

/// <summary>The true figures of one voyage, or of its bound.</summary>
/// <param name="EnergyKwh">All that the unit drew.</param>
/// <param name="CargoOutsideH">Out of its band. This and the other times are against <see cref="CargoLimits"/>.</param>
/// <param name="SupplyHourMinC">The lowest mean of any hour.</param>
/// <param name="SupplyBelowH">Null for frozen cargo, which has no such limit.</param>
/// <param name="CompressorStarts">Null for a bound, which does not say how it shares out a step's time.</param>
/// <param name="Day">The day in the middle of the voyage.</param>
internal sealed record Outcome(
    double EnergyKwh,
    double EndChargeKwh,
    double CargoMeanC,
    double CargoMinC,
    double CargoMaxC,
    double AirMaxC,
    double SupplyMinC,
    double SupplyHourMinC,
    double CargoOutsideH,
    double AirAboveH,
    double? SupplyBelowH,
    double FansRunningPct,
    int? CompressorStarts,
    IReadOnlyList<Moment> Day)
{
    public double ChargedKwh => EnergyKwh + EndChargeKwh;
}

/// <param name="PowerW">All that the unit draws.</param>
/// <param name="FanShare">1 while the evaporator fans run.</param>
internal readonly record struct Moment(double AirC, double CargoC, double SupplyC, double PowerW, double FanShare);
