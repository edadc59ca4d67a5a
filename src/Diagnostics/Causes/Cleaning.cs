using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Causes;

/// <summary>
/// A condenser that was dirty while the twin learnt it, and has since been washed. That is fouling in reverse, from one block to the
/// next. It is no fault, but left out it would be given the name of one.
/// </summary>
internal static class Cleaning
{
    // An ambient sensor that jumps looks much the same, and must not be excused, so a cleaning has to fit clearly better than any fault.
    private const double LogOddsOverFaults = 1;
    private const double LeastSigmas = 4;

    private static readonly Pattern Washed =
        new(0.12, 0.7, [.. CondenserFouling.LessAir.Select(effect => effect with { Gain = -effect.Gain })]);

    /// <summary>The window without a cleaning that it shows; the same window if it shows none.</summary>
    public static Window LeftOut(Window window)
    {
        if (window[Residual.Condenser] is not { } condenser || window.Largest(condenser).Fit.Sigmas > -LeastSigmas)
        {
            return window;
        }

        var faults = new Explanation(window);
        var cleaning = faults.Weigh(Signature.Of(Fault.CondenserFouling)!, Washed);
        return cleaning.Growth.Blocks == 1 && cleaning.LogOdds > faults.LogOdds.Max() + LogOddsOverFaults
            ? cleaning.Accounted(window)
            : window;
    }
}
