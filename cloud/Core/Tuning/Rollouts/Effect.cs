using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Reefer.Cloud.Core.Tuning.Rollouts;

/// <summary>
/// What a tuning did to one figure: its change from the day before to the day after, less the same change in units that did not get it.
/// So neither a unit's own level nor weather that all have met counts.
/// </summary>
/// <param name="LeastPct">With <paramref name="MostPct"/>, the 95 % interval, by Welch's t.</param>
/// <param name="Tuned">With <paramref name="Controls"/>, how many units it rests on.</param>
internal sealed record Effect(string Figure, double ChangePct, double LeastPct, double MostPct, int Tuned, int Controls)
{
    // Another set point is another load.
    private const double SameSetpointK = 1;

    /// <summary>Whether both its days were measured, and can be held against each other.</summary>
    public static bool Counts(RolloutUnit unit) =>
        unit.IsComparable() && Math.Abs((unit.After?.SetpointC - unit.Before?.SetpointC) ?? double.NaN) <= SameSetpointK;

    /// <returns>Null if too few units of either arm have the figure.</returns>
    public static Effect? Of(Figure figure, IEnumerable<RolloutUnit> units)
    {
        var arms = units.Where(Counts).ToLookup(unit => unit.State == UnitState.Control, unit => figure.Change(unit.Before!, unit.After!));
        var (tuned, controls) = (arms[false].OfType<double>().ToList(), arms[true].OfType<double>().ToList());
        if (Math.Min(tuned.Count, controls.Count) < Stage.FewestCompared)
        {
            return null;
        }

        var (one, other) = (tuned.Variance() / tuned.Count, controls.Variance() / controls.Count);
        var freedom = (one + other) * (one + other) / ((one * one / (tuned.Count - 1)) + (other * other / (controls.Count - 1)));
        var doubt = double.IsFinite(freedom) ? StudentT.InvCDF(0, 1, freedom, 0.975) * Math.Sqrt(one + other) : 0;
        var change = tuned.Average() - controls.Average();
        static double Percent(double change) => Tuning.Figure.Percent(change);
        return new Effect(figure.Name, Percent(change), Percent(change - doubt), Percent(change + doubt), tuned.Count, controls.Count);
    }
}
