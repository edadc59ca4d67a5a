namespace Reefer.Diagnostics.Twin;

/// <summary>What the twin carries from one sample to the next.</summary>
internal sealed class TwinState
{
    public Steadiness Steadiness { get; init; } = new();

    /// <summary>The receiver's liquid takes minutes to follow the condenser, which is longer than many runs of the compressor.</summary>
    public double? LiquidC { get; set; }
}
