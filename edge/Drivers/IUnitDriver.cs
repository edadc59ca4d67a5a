using Reefer.Control;
using Reefer.Control.Supervision;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Drivers;

/// <summary>The agent's only way to the unit, for one thread at a time. No member throws for what the unit does or fails to do.</summary>
internal interface IUnitDriver
{
    /// <summary>The unit goes on without the agent: it can be read only as it stands now, and has a keypad of its own.</summary>
    bool IsLive => false;

    /// <summary>At the last reading, the actuators were still under this driver's last <see cref="Apply"/>.</summary>
    bool HasActuators => true;

    /// <summary>What is wrong between the agent and the unit. It is the same instance until that changes.</summary>
    IReadOnlyList<Notice> Faults => [];

    /// <summary>
    /// The sensors and actuators as they stand at the cycle of that time, and the unit's own set point if it tells it. What cannot be
    /// read is absent: a driver never gives an old value under the new time.
    /// </summary>
    Sample Read(DateTimeOffset time);

    /// <summary>Sets the actuators. A unit with a controller of its own returns to it unless this is repeated.</summary>
    void Apply(in Commands commands);

    /// <summary>Overrides the unit's set point and fan mode. That expires unless it is repeated.</summary>
    /// <returns>The set point that the unit took; null if it took none.</returns>
    double? Guide(Guidance guidance) => null;

    /// <summary>Writes the unit's own set point, which stands until somebody changes it.</summary>
    void Book(double setpointC)
    {
    }

    /// <summary>What the unit's own set point would read after <see cref="Book"/>.</summary>
    double AsBooked(double setpointC) => setpointC;

    /// <summary>Ends what <see cref="Apply"/> or <see cref="Guide"/> began, without waiting for it to expire.</summary>
    void Release()
    {
    }
}
