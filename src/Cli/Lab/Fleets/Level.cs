using Reefer.Models.Faults;

namespace Reefer.Cli.Lab.Fleets;

internal enum Level
{
    Mild,
    Moderate,
    Severe,
}

/// <summary>What mild, moderate and severe mean for each fault. Every published figure rests on this table, so it is not tuned.</summary>
internal static class Levels
{
    /// <summary>In the unit of <see cref="InjectedFault.Size"/>. A sensor may be off by as much either way.</summary>
    public static double SizeOf(Fault fault, Level level)
    {
        var (mild, moderate, severe) = fault switch
        {
            Fault.CondenserFouling or Fault.EvaporatorAirflow => (0.2, 0.35, 0.55),
            Fault.RefrigerantLeak => (0.3, 0.45, 0.6),
            Fault.Overcharge => (0.25, 0.4, 0.55),
            Fault.NonCondensables => (0.6, 1.2, 2.4),
            Fault.CompressorWear => (0.12, 0.2, 0.35),
            Fault.ExpansionValve => (0.25, 0.4, 0.6),
            Fault.EconomizerValve or Fault.Heater => (0.4, 0.8, 1),
            Fault.CondenserFan => (0.3, 0.5, 0.8),
            Fault.Insulation => (0.35, 0.6, 1.2),
            Fault.DoorOpen or Fault.SensorPressure => (0.1, 0.2, 0.4),
            Fault.SensorSupply or Fault.SensorReturn or Fault.SensorSuction => (0.8, 1.5, 3),
            Fault.SensorAmbient => (1.5, 3, 6),
            _ => throw new ArgumentOutOfRangeException(nameof(fault)),
        };
        return level switch { Level.Mild => mild, Level.Moderate => moderate, _ => severe };
    }
}
