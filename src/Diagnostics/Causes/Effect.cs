using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;

namespace Reefer.Diagnostics.Causes;

/// <summary>What a fault of unit strength does to one residual.</summary>
/// <param name="Gain">The shift, in multiples of the shape. Zero where it may go either way.</param>
/// <param name="Spread">The standard deviation of the gain from make to make.</param>
internal sealed record Effect(Residual Residual, Shape Shape, double Gain, double Spread)
{
    /// <summary>Whether it follows the share that is lost, where the fault's strength is the odds of that share.</summary>
    public bool Saturates { get; init; }

    /// <summary>Whether it shows on every make, and keeps to the fault's own course.</summary>
    public bool IsFirm => Spread <= 0.4 * Math.Abs(Gain);

    /// <summary>Whether the fault can be measured by it.</summary>
    public bool IsGauge => IsFirm && !Saturates;

    /// <summary>What gain and spread are multiplied by at this strength of the fault.</summary>
    public double Drive(double strength) => Saturates ? strength / (1 + strength) : strength;

    /// <summary>An effect whose very direction is in doubt is absent on half of all makes.</summary>
    public double LogRatio(Fit fit, double strength)
    {
        var present = fit.LogRatio(Gain * Drive(strength), Spread * Drive(strength));
        return Spread >= Math.Abs(Gain) ? Logs.Sum(present, 0) - Math.Log(2) : present;
    }
}

/// <summary>The words in which signatures are written. Gains follow from the physics; spreads are our estimates.</summary>
internal static class Effects
{
    public static Shape Load { get; } = Shape.Of(Condition.Load);

    public static Shape CompressorKw { get; } = Shape.Of(Condition.CompressorKw);

    public static Shape MeanCoolingKw { get; } = Shape.Of(Condition.MeanCoolingKw);

    public static Shape WallKw { get; } = Shape.Of(Condition.WallKw);

    /// <summary>By the same amount at any operating point.</summary>
    public static Effect Shifts(this Residual residual, double gain, double spread) => new(residual, Shape.Level, gain, spread);

    /// <summary>By a share of its healthy value.</summary>
    public static Effect Scales(this Residual residual, double gain, double spread) => new(residual, Shape.Share, gain, spread);

    public static Effect Follows(this Residual residual, Shape shape, double gain, double spread) => new(residual, shape, gain, spread);
}
