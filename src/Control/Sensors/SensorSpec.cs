using Reefer.Telemetry.Samples;

namespace Reefer.Control.Sensors;

/// <summary>What a working sensor can do, in K or bar. The figures are our estimates, for sensors of the usual grade.</summary>
/// <param name="Kind">Of its notice.</param>
/// <param name="Meanwhile">What the controller does without it.</param>
/// <param name="CalmStep">The most that it moves in one control period while the unit does nothing new.</param>
/// <param name="LivelyStep">The same after a start, a stop or the like.</param>
internal sealed record SensorSpec(Channel Channel, string Kind, string Name, string Meanwhile, double CalmStep, double LivelyStep)
{
    public const double AirToleranceK = 0.15;

    private const string ByModel = "The model stands in for it.", ByOthers = "The other sensors around the coil stand in for it.";

    public static SensorSpec Return { get; } =
        new(Channel.ReturnC, "sensor-return", "return air", ByOthers, 0.6, 2.5) { Tolerance = AirToleranceK };

    public static SensorSpec Supply { get; } =
        new(Channel.SupplyC, "sensor-supply", "supply air", ByOthers, 1, 4) { Tolerance = AirToleranceK };

    public static SensorSpec Suction { get; } =
        new(Channel.SuctionC, "sensor-suction", "suction temperature", "The hold's air stands in for it.", 4, 10);

    public static SensorSpec Coil { get; } =
        new(Channel.EvaporatorC, "sensor-coil", "coil temperature", "Control goes on without it.", 3, 10);

    public static SensorSpec Ambient { get; } =
        new(Channel.AmbientC, "sensor-ambient", "ambient air", "The forecast and the last days stand in for it.", 3, 3);

    public static SensorSpec Liquid { get; } = new(Channel.LiquidC, "sensor-liquid", "liquid temperature", ByModel, 3, 8) { Most = 110 };

    public static SensorSpec SuctionPressure { get; } =
        new(Channel.SuctionBar, "sensor-suction-pressure", "suction pressure", "The coil's temperature stands in for it.", 0.25, 2.5)
        { Unit = "bar", Least = 0.001, Most = 25, Tolerance = 0.015, FineStep = 0.011, CoarsestStep = 0.1 };

    public static SensorSpec DischargePressure { get; } =
        new(Channel.DischargeBar, "sensor-discharge-pressure", "discharge pressure", ByModel, 1.5, 6)
        { Unit = "bar", Least = 0.1, Most = 35, Tolerance = 0.08, FineStep = 0.011, CoarsestStep = 0.2 };

    public string Unit { get; private init; } = "K";

    /// <summary>With <see cref="Most"/>, the range outside which a reading is a broken wire or a short circuit.</summary>
    public double Least { get; private init; } = -60;

    public double Most { get; private init; } = 80;

    public double Tolerance { get; private init; } = 0.3;

    /// <summary>Readings in steps up to this size are taken as not rounded at all.</summary>
    public double FineStep { get; private init; } = 0.11;

    /// <summary>The coarsest rounding that is allowed for.</summary>
    public double CoarsestStep { get; private init; } = 1;
}
