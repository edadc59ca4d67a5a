using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Residuals;

namespace Reefer.Diagnostics.Causes;

/// <summary>A residual that must have left its baseline, and what the others then do if this is the cause.</summary>
internal sealed class Pattern(Symptom leading, params Symptom[] others)
{
    // A residual without evidence speaks neither for a cause nor against it.
    private const double Unobserved = 0.7;

    // A large fault leaks into every residual through the twin's own errors, so "moved" is also measured against the leading one.
    private const double ShareOfLeading = 0.2;

    public Symptom Leading => leading;

    public IEnumerable<Residual> Residuals => others.Select(symptom => symptom.Residual).Prepend(leading.Residual);

    /// <summary>The residuals that this cause must move, and so accounts for.</summary>
    public IEnumerable<Residual> Moved => others.Prepend(leading).Where(symptom => !symptom.MayStay).Select(symptom => symptom.Residual);

    /// <summary>From 0 to 1.</summary>
    /// <param name="level">Each residual's level; null where there is no evidence.</param>
    public double Fit(Func<Residual, double?> level)
    {
        if (level(leading.Residual) is not { } lead || (lead > 0 ? !leading.MayRise : !leading.MayFall))
        {
            return 0;
        }

        var threshold = Math.Max(0.8 * Watch.QuietBelow, ShareOfLeading * Math.Abs(lead));
        var fits = others.Select(symptom => level(symptom.Residual) is { } other ? symptom.Fit(other / threshold) : Unobserved);
        return fits.Aggregate(1.0, (product, fit) => product * fit);
    }
}
