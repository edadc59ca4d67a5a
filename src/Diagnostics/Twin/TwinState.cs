namespace Reefer.Diagnostics.Twin;

/// <summary>What the twin carries from one sample to the next.</summary>
internal sealed class TwinState
{
    public Steadiness Steadiness { get; init; } = new();

    /// <summary>A bit for each of <see cref="UnitTwin.Fans"/> that a sample has held.</summary>
    public int ReportedFans { get; set; }

    /// <summary>The receiver's liquid takes minutes to follow the condenser, which is longer than many runs of the compressor.</summary>
    public double? LiquidC { get; set; }
}
