using Reefer.Diagnostics.Residuals;

namespace Reefer.Diagnostics.Causes;

/// <summary>One way in which a fault shows. The residuals that it does not list stay where they were.</summary>
/// <param name="Least">The strengths that are worth a finding lie from this to <paramref name="Most"/>, evenly in their logarithm.</param>
/// <param name="Effects">At most one for each residual, the most telling first.</param>
internal sealed record Pattern(double Least, double Most, params Effect[] Effects)
{
    /// <summary>How common it is beside the patterns of other faults.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>A residual without which it could not be told from a change that is no fault.</summary>
    public Residual? Needs { get; init; }

    /// <summary>−1 for a sensor that reads low.</summary>
    public int Sign { get; private init; } = 1;

    /// <summary>The effects by which its strength can be measured.</summary>
    public IEnumerable<Effect> Gauges => Effects.Where(effect => effect.IsGauge);

    /// <summary>This pattern, and that of a sensor which is off the other way.</summary>
    public Pattern[] EitherWay() =>
    [
        this with { Weight = Weight / 2 },
        this with { Weight = Weight / 2, Sign = -1, Effects = [.. Effects.Select(effect => effect with { Gain = -effect.Gain })] },
    ];

    public Effect? On(Residual residual) => Array.Find(Effects, effect => effect.Residual == residual);
}
