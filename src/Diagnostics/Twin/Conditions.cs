namespace Reefer.Diagnostics.Twin;

/// <summary>The mean operating point of a block of samples. It decides how strongly each fault would show there.</summary>
/// <param name="Values">By <see cref="Condition"/>.</param>
internal readonly record struct Conditions(Half[] Values)
{
    public static int Count { get; } = Enum.GetValues<Condition>().Length;

    public double this[Condition condition] => (double)Values[(int)condition];

    public static Conditions Mean(IReadOnlyCollection<Conditions> many) =>
        new([.. Enumerable.Range(0, Count).Select(index => (Half)(many.Sum(one => (double)one.Values[index]) / Math.Max(many.Count, 1)))]);
}

/// <summary>Those before <see cref="Load"/> are means over all samples, and the others over those of steady running.</summary>
internal enum Condition
{
    AmbientC,
    ReturnC,
    MeanHz,
    MeanCoolingKw,
    MeanCompressorKw,
    MeanPowerKw,
    WallKw,
    EvaporatorFanKw,

    Load,
    CondenserFanKw,
    CompressorKw,
    LiftK,
    ApproachK,

    /// <summary>The slopes of the saturation curve at the two pressures.</summary>
    SuctionKPerBar,
    DischargeKPerBar,

    /// <summary>The shares that the profile's cooling and compressor power gain for a bar more of suction pressure.</summary>
    CoolingPerBar,
    PowerPerBar,

    /// <summary>The shares of the profile's cooling and compressor power that are the economizer's.</summary>
    EconomizerCooling,
    EconomizerPower,
}
