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
        var lasting = roughness * residual.Noise.At(residual.IsRelative ? 0 : entry.Expected + predicted);
        var doubt = entry.Doubt * entry.Doubt;
        return new(Math.Sqrt((lasting * lasting) + doubt), Math.Pow(OwnShare * lasting, 2) + (entry.Sampling * entry.Sampling) + doubt);
    }
}
