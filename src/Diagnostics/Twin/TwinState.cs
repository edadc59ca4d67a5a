using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Twin;

/// <summary>What the twin carries from one sample to the next.</summary>
internal sealed class TwinState
{
    public Activity Activity { get; init; } = new();

    public HoldHistory Hold { get; init; } = new();

    /// <summary>A bit for each channel that any sample has held.</summary>
    public ulong Reported { get; set; }

    /// <summary>The scale of a machine that reports no speed: what it drew when it was first seen running steadily.</summary>
    public double? UsualPowerW { get; set; }

    /// <summary>How far above the outside air the profile's condenser stood when the compressor last ran.</summary>
    public double LastApproachK { get; set; }

    /// <summary>How far under the return air the refrigerant boiled when the compressor last ran.</summary>
    public double LastBoilingUnderK { get; set; }

    public double? SetpointC { get; set; }

    public double HighestHz { get; set; }

    public bool Reports(Channel channel) => (Reported & (1UL << (int)channel)) != 0;
}
