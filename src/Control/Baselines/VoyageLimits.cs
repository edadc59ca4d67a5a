namespace Reefer.Control.Baselines;

/// <summary>What a voyage is held to, in kelvin from the set point. Frozen cargo has no limit on its supply air.</summary>
/// <param name="LeastFanShare">Of the time; 1 for fans that never stop.</param>
internal sealed record VoyageLimits(bool IsChilled, double LeastFanShare)
{
    public double CargoAboveK { get; init; } = CargoLimits.CargoBandK;

    public double CargoBelowK { get; init; } = CargoLimits.CargoBandK;

    public double AirAboveK { get; init; } = CargoLimits.AirAboveK;

    public double SupplyBelowK => IsChilled ? CargoLimits.SupplyBelowK : double.PositiveInfinity;

    public double MeanSupplyBelowK => IsChilled ? CargoLimits.MeanSupplyBelowK : double.PositiveInfinity;
}
