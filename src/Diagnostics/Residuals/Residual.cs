using System.Text.Json;
using Reefer.Diagnostics.Twin;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>
/// One quantity that is both measured and expected. A new one is a file in this folder, and an entry in <see cref="All"/>.
/// </summary>
/// <param name="subject">Begins a sentence.</param>
/// <param name="noise">The twin's lasting error on a healthy unit whose ways it has learnt.</param>
/// <param name="tolerance">The standard deviation of healthy units of one type about their profile.</param>
internal abstract class Residual(string subject, string unit, Allowance noise, Allowance tolerance)
{
    public static Residual Condenser { get; } = new CondenserApproach();

    public static Residual Liquid { get; } = new LiquidLine();

    public static Residual Valve { get; } = new ValveOpening();

    public static Residual AirDrop { get; } = new AirDrop();

    public static Residual Suction { get; } = new SuctionLine();

    public static Residual Coil { get; } = new CoilTemperature();

    public static Residual Power { get; } = new RunningPower();

    public static Residual Discharge { get; } = new DischargeLine();

    public static Residual RestingAir { get; } = new RestingAir();

    public static Residual RestingSuction { get; } = new RestingSuction();

    public static Residual RestingPressure { get; } = new RestingPressure();

    public static Residual RestingCondenser { get; } = new RestingCondenser();

    public static Residual FanPower { get; } = new FanPower();

    public static Residual Heater { get; } = new HeaterPower();

    public static Residual HeatLoad { get; } = new HeatLoad();

    /// <summary>A saved state lists them in this order.</summary>
    public static IReadOnlyList<Residual> All { get; } = Numbered(
        Condenser, Liquid, Valve, AirDrop, Suction, Coil, Power, Discharge,
        RestingAir, RestingSuction, RestingPressure, RestingCondenser, FanPower, Heater, HeatLoad);

    /// <summary>Its place in <see cref="All"/>.</summary>
    public int Index { get; private set; }

    public string Name => field ??= JsonNamingPolicy.SnakeCaseLower.ConvertName(GetType().Name);

    public string Subject => subject;

    public string Unit => unit;

    public Allowance Noise => noise;

    public Allowance Tolerance => tolerance;

    /// <summary>The channels that it cannot do without, beside the return and the outside air.</summary>
    public abstract IReadOnlyList<Channel> Needs { get; }

    /// <summary>What the unit must be seen doing. It completes "The unit has not been seen".</summary>
    public virtual string Occasion => "running steadily";

    /// <summary>Whether a deviation is the logarithm of a ratio, and not a difference.</summary>
    public virtual bool IsRelative => false;

    /// <summary>Whether it holds only in the mean over time, so that no sample may be set aside as an outlier.</summary>
    public virtual bool IsBalance => false;

    /// <summary>The blocks that must have held it before an onset. Fewer may all be of a unit's start, and unlike what follows.</summary>
    public virtual int LeastEntriesBefore => 5;

    /// <summary>Whether a healthy unit can move it in ways that the twin does not know, so that alone it proves nothing.</summary>
    public virtual bool IsFickle => false;

    /// <summary>
    /// How much its part that follows the load differs between chilled cargoes, by the water that they give off: the standard deviation of
    /// the weight of <see cref="Terms.OfLoad"/>.
    /// </summary>
    public virtual double WaterSwing => 0;

    public virtual bool KeepsOutliers => IsBalance;

    /// <summary>Null when this sample says nothing of it.</summary>
    /// <param name="terms">Takes the ways in which a healthy unit may differ from its profile here.</param>
    public abstract Comparison? Compare(Moment twin, Terms terms);

    /// <summary>The reading that goes with a value of the quantity, where a chart can show it beside the measured one.</summary>
    public virtual (Channel Channel, double Value)? Reading(Moment twin, double value) => null;

    public double Deviation(in Comparison comparison) =>
        IsRelative ? Math.Log(comparison.Measured / comparison.Expected) : comparison.Measured - comparison.Expected;

    public double Shifted(double value, double deviation) => IsRelative ? value * Math.Exp(Math.Min(deviation, 20)) : value + deviation;

    private static Residual[] Numbered(params Residual[] residuals)
    {
        for (var index = 0; index < residuals.Length; index++)
        {
            residuals[index].Index = index;
        }

        return residuals;
    }
}

/// <param name="Expected">Of the profile.</param>
/// <param name="Doubt">An error that this sample has beyond the residual's usual noise, and that its neighbours share.</param>
/// <param name="Unsettled">A doubt that is this sample's own, because it shows signs of a start or a stop just before it.</param>
internal readonly record struct Comparison(double Measured, double Expected, double Doubt = 0, double Unsettled = 0);

/// <summary>An error with a fixed part, and a part that is a share of the value.</summary>
internal readonly record struct Allowance(double Fixed, double Share = 0)
{
    public double At(double value) => Math.Sqrt((Fixed * Fixed) + (Share * Share * value * value));
}
