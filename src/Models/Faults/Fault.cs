using System.Text.Json.Serialization;

namespace Reefer.Models.Faults;

/// <summary>What can be wrong with a unit. Files and messages use the names, never the numbers.</summary>
[JsonConverter(typeof(FaultNames))]
internal enum Fault
{
    CondenserFouling,
    EvaporatorAirflow,
    RefrigerantLeak,
    Overcharge,
    NonCondensables,
    CompressorWear,
    ExpansionValve,
    EconomizerValve,
    CondenserFan,
    Heater,
    Insulation,
    DoorOpen,
    SensorSupply,
    SensorReturn,
    SensorAmbient,
    SensorSuction,
    SensorPressure,

    /// <summary>A clear deviation that fits none of the others.</summary>
    Unknown,
}
