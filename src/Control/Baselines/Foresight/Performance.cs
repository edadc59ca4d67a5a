namespace Reefer.Control.Baselines.Foresight;

/// <summary>What a <see cref="Duty"/>, or a mix of several, does on average.</summary>
/// <param name="CoolingW">Taken from the hold, net of the fans, the heater and the fresh air.</param>
/// <param name="PowerW">All that the unit draws.</param>
/// <param name="LowestSupplyK">Above the set point, as is <paramref name="MeanSupplyK"/>.</param>
internal readonly record struct Performance(double CoolingW, double PowerW, double LowestSupplyK, double MeanSupplyK, double FanShare)
{
    public static Performance Between(in Performance from, in Performance to, double share) => new(
        double.Lerp(from.CoolingW, to.CoolingW, share),
        double.Lerp(from.PowerW, to.PowerW, share),
        double.Lerp(from.LowestSupplyK, to.LowestSupplyK, share),
        double.Lerp(from.MeanSupplyK, to.MeanSupplyK, share),
        double.Lerp(from.FanShare, to.FanShare, share));

    /// <summary>The two by turns, the second for this share of the time. The supply air then gets as cold as under either.</summary>
    public static Performance ByTurns(in Performance one, in Performance other, double share) => share is > 0 and < 1
        ? Between(one, other, share) with { LowestSupplyK = Math.Min(one.LowestSupplyK, other.LowestSupplyK) }
        : Between(one, other, share);
}
