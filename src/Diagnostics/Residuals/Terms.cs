using Reefer.Diagnostics.Twin;

namespace Reefer.Diagnostics.Residuals;

/// <summary>
/// The ways in which a healthy unit of any make may differ from the profile in one residual. The twin learns a weight for each term.
/// A term is scaled to the difference that is usual between makes, so every weight starts as a standard normal variable.
/// </summary>
internal sealed class Terms
{
    /// <summary>The place, among those of <see cref="AddRunning"/>, of the part that follows the load.</summary>
    public const int OfLoad = 1;

    private const int Most = 16;

    private readonly double[] _values = new double[Most];
    private int _count;

    public ReadOnlySpan<double> Values => _values.AsSpan(0, _count);

    public void Clear() => _count = 0;

    public void Add(params ReadOnlySpan<double> values)
    {
        values.CopyTo(_values.AsSpan(_count));
        _count += values.Length;
    }

    /// <summary>What every quantity of a running circuit may depend on.</summary>
    /// <param name="offset">The scale of a constant difference, such as a sensor's.</param>
    /// <param name="size">The scale of the part that follows the load. It is unused on a machine that reports no speed.</param>
    /// <param name="bend">The share of that part which may change over a usual change of load or temperature.</param>
    /// <param name="settling">The scale of what is left of a start.</param>
    /// <param name="ofCondenser">Whether it is the condenser's own, and so must not be expected from the condensing temperature.</param>
    public void AddRunning(Moment twin, Circuit circuit, double offset, double size, double bend, double settling, bool ofCondenser = false)
    {
        var (load, outside, inside) = (circuit.Load, (twin.AmbientC - 22) / 15, (twin.ReturnC + 8) / 15);
        var (fastCondenser, fastEvaporator) = (circuit.CondenserFan == 2 ? 1 : 0, twin.EvaporatorFan == 2 ? 1 : 0);
        if (circuit.HasSpeed)
        {
            var bent = bend * size;
            var speed = (circuit.Conditions.CompressorHz - 40) / 40;
            Add(offset, size, bent * speed, bent * outside, bent * inside, bent * speed * outside / 2);
            Add(3 * bent * fastCondenser, 3 * bent * fastEvaporator);
        }
        else
        {
            // Nothing is known of such a machine but that its temperatures vary smoothly with its power and with what it lifts between.
            outside = ofCondenser ? outside : (circuit.CondensingC - 28) / 15;
            Add(20, 10 * load, 3 * load * load, 4 * outside, 4 * inside, 4 * load * outside, 4 * load * inside);
            Add(3 * fastCondenser, 3 * fastEvaporator);
        }

        Add(settling * twin.Activity.Freshness, settling * twin.Activity.Pulsing);
    }

    /// <summary>What every quantity of a unit at rest may depend on.</summary>
    /// <param name="settling">The scale of what is left of the last run.</param>
    /// <param name="straying">The scale of what the outside air does to it, over a usual change.</param>
    public void AddResting(Moment twin, double offset, double settling, double straying)
    {
        var activity = twin.Activity;
        Add(offset, twin.EvaporatorFan == 2 ? offset / 2 : 0, straying * (twin.AmbientC - 22) / 15, straying * (twin.ReturnC + 8) / 15);
        Add(settling * activity.Freshness, settling * activity.Duty, activity.IsDense ? 0 : settling);
    }
}
