using Reefer.Models;
using Reefer.Models.Components;

namespace Reefer.Control.Loops;

/// <summary>Backs the speed off before the unit's own switch would open, and before the suction side is pumped empty.</summary>
internal sealed class SpeedCeiling(CompressorDesign compressor)
{
    private const double LowestSuctionPa = 0.3 * Units.PascalsPerBar;
    private const double BackOffHzPerS = 0.4;
    private const double RecoverHzPerS = 0.05;

    public double Hz { get; private set; } = compressor.MaximumHz;

    public void Step(double hz, double suctionPa, double dischargePa, double stepS) => Hz = Math.Clamp(
        hz > 0 && (dischargePa > CompressorDesign.BackOffShare * compressor.CutOutPa || suctionPa < LowestSuctionPa)
            ? Math.Min(Hz, hz) - (BackOffHzPerS * stepS)
            : Hz + (RecoverHzPerS * stepS),
        compressor.MinimumHz,
        compressor.MaximumHz);
}
