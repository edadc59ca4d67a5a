namespace Reefer.Control.Sensors;

/// <summary>The sensors that are watched.</summary>
internal sealed class SensorSet
{
    public SensorSet()
    {
        Probes = [Return, Supply, Suction, Coil];
        All = [.. Probes, SuctionPressure, Ambient, Liquid, DischargePressure];
    }

    public WatchedSensor Return { get; } = new(SensorSpec.Return);

    public WatchedSensor Supply { get; } = new(SensorSpec.Supply);

    public WatchedSensor Suction { get; } = new(SensorSpec.Suction);

    public WatchedSensor Coil { get; } = new(SensorSpec.Coil);

    public WatchedSensor SuctionPressure { get; } = new(SensorSpec.SuctionPressure);

    public WatchedSensor Ambient { get; } = new(SensorSpec.Ambient);

    public WatchedSensor Liquid { get; } = new(SensorSpec.Liquid);

    public WatchedSensor DischargePressure { get; } = new(SensorSpec.DischargePressure);

    /// <summary>The four that lie in the same air when the unit rests with its fans on. The return sensor is the first.</summary>
    public WatchedSensor[] Probes { get; }

    public WatchedSensor[] All { get; }

    /// <summary>The air that enters the coil. The suction gas is nearly as warm.</summary>
    public double? EnteringC => Return.Trusted ?? Suction.Trusted;
}
