using Reefer.Diagnostics.Residuals;

namespace Reefer.Diagnostics.Detection;

/// <summary>The error of one block's mean on a healthy unit.</summary>
/// <param name="Lasting">The standard deviation of the part that it shares with the blocks around it.</param>
/// <param name="OwnVariance">The variance of the part that is its own.</param>
internal readonly record struct Noise(double Lasting, double OwnVariance)
{
    /// <summary>The twin's error that is a block's own, beside the lasting one.</summary>
    public const double OwnShare = 0.6;

    /// <param name="predicted">The deviation from its profile that the unit is expected to have.</param>
    public static Noise Of(Residual residual, Entry entry, double predicted, double roughness)
    {
        // Roughness is measured from block to block. It says less of the lasting error than of a block's own.
        var usual = residual.Noise.At(residual.IsRelative ? 0 : entry.Expected + predicted);
        var doubt = entry.Doubt * entry.Doubt;
        var own = OwnShare * roughness * usual;
        return new(Math.Sqrt((roughness * usual * usual) + doubt), (own * own) + (entry.Sampling * entry.Sampling) + doubt);
    }
}
