namespace Reefer.Control;

/// <summary>What the planner or the PI loop asks of the inner loops (Sørensen, figure D.9).</summary>
/// <param name="CoolingW">At the evaporator, before the fans' heat is set against it. Negative for heating.</param>
/// <param name="EvaporatorFan">0 for off, 1 for low and 2 for high.</param>
internal readonly record struct Demand(double CoolingW, int EvaporatorFan)
{
    /// <summary>The cooling is held back as far as it takes to keep the supply air above this.</summary>
    public double? LowestSupplyC { get; init; }

    /// <summary>The fans' speed while the compressor rests and the coil has warmed, if it is to be another.</summary>
    public int? RestingFan { get; init; }
}
