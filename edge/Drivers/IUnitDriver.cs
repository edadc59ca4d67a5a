using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Drivers;

/// <summary>The agent's only way to the unit. Both methods are called once in each control cycle, never at the same time.</summary>
internal interface IUnitDriver
{
    /// <summary>
    /// The sensors and actuators as they stand at the cycle of that time. What cannot be read is absent: a driver neither throws
    /// for it nor gives an old value under the new time.
    /// </summary>
    Sample Read(DateTimeOffset time);

    void Apply(in Commands commands);
}
