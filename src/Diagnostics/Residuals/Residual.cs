using System.Globalization;
using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>
/// One quantity that is both measured and expected. A new one is a file in this folder, and an entry in <see cref="All"/>.
/// </summary>
/// <param name="subject">Begins a sentence.</param>
/// <param name="noise">The least scatter assumed of an hour's mean on a healthy unit.</param>
/// <param name="tolerance">How far healthy units of one type may lie from their profile.</param>
internal abstract class Residual(string subject, string unit, double noise, double tolerance)
{
    public static Residual CondensingTemperature { get; } = new CondensingTemperature();

    public static Residual Subcooling { get; } = new Subcooling();

    public static Residual ValveOpening { get; } = new ValveOpening();

    public static Residual SupplyAir { get; } = new SupplyAir();

    public static Residual RestingAir { get; } = new RestingAir();

    public static Residual SuctionLine { get; } = new SuctionLine();

    public static Residual CoilTemperature { get; } = new CoilTemperature();

    public static Residual Superheat { get; } = new Superheat();

    public static Residual Power { get; } = new Power();

    public static Residual DischargeTemperature { get; } = new DischargeTemperature();

    public static IReadOnlyList<Residual> All { get; } =
    [
        CondensingTemperature, Subcooling, ValveOpening, SupplyAir, RestingAir, SuctionLine,
        CoilTemperature, Superheat, Power, DischargeTemperature,
    ];

    /// <summary>Its key in a saved state.</summary>
    public string Name => GetType().Name;

    public string Subject => subject;

    public double Noise => noise;

    public double Tolerance => tolerance;

    /// <summary>Whether a deviation is the logarithm of a ratio, and not a difference. Noise and tolerance are then shares.</summary>
    public virtual bool IsRelative => false;

    /// <summary>Null when this sample says nothing of it.</summary>
    public abstract Comparison? Compare(Expectation twin);

    /// <summary>The reading that goes with a value of the quantity, where a chart can show it beside the measured one.</summary>
    public virtual (Channel Channel, double Value)? Reading(Expectation twin, double value) => null;

    public double Deviation(double measured, double expected) => IsRelative ? Math.Log(measured / expected) : measured - expected;

    public double Shifted(double value, double deviation) => IsRelative ? value * Math.Exp(deviation) : value + deviation;

    public string Describe(double measured, double expected, string expectedOf)
    {
        var format = unit == "W" ? "F0" : IsRelative ? "F2" : "F1";
        string Shown(double value) => $"{value.ToString(format, CultureInfo.InvariantCulture)} {unit}";
        return $"{subject} is {Shown(measured)}, where {Shown(expected)} is expected of {expectedOf}.";
    }
}

/// <param name="Doubt">What this sample adds to the residual's noise, because the twin is unsure of itself here.</param>
internal readonly record struct Comparison(double Measured, double Expected, double Doubt = 0);
