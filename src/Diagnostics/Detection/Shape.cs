using Reefer.Diagnostics.Twin;

namespace Reefer.Diagnostics.Detection;

/// <summary>How a shift in a residual depends on the operating point. Causes that move the same residuals often differ in this.</summary>
internal sealed class Shape(Func<Conditions, double, double> at)
{
    /// <summary>The same everywhere, as a sensor's offset is.</summary>
    public static Shape Level { get; } = new((_, _) => 1);

    /// <summary>In proportion to the quantity's healthy value.</summary>
    public static Shape Share { get; } = new((_, healthy) => healthy);

    public static Shape Of(Condition condition) => new((conditions, _) => conditions[condition]);

    public static Shape ShareTimes(Condition condition) => new((conditions, healthy) => healthy * conditions[condition]);

    public static Shape Of(Condition first, Condition second) => new((conditions, _) => conditions[first] * conditions[second]);

    public double At(Conditions conditions, double healthy) => at(conditions, healthy);
}
