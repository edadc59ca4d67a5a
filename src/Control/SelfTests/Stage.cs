namespace Reefer.Control.SelfTests;

/// <summary>A stretch of a self-test at constant demand.</summary>
/// <param name="Name">How the result speaks of it.</param>
/// <param name="Minutes">Counted while the compressor runs or stands as it is told.</param>
internal sealed record Stage(string Name, Demand Demand, double Minutes)
{
    /// <summary>Null to leave it to the inner loops.</summary>
    public int? CondenserFan { get; init; }

    /// <summary>A stage that only makes room for the next one ends once the return air is this cold.</summary>
    public double? UntilC { get; init; }

    public bool Cools => Demand.CoolingW > 0;
}
