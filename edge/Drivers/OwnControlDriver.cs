using Reefer.Control.Supervision;
using Reefer.Edge.Drivers.Modbus;
using Reefer.Edge.Drivers.Serving;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Drivers;

/// <summary>The simulated unit under its own controller, in the agent's process: for the modes that leave the actuators to it.</summary>
internal sealed class OwnControlDriver(Scenario scenario) : IUnitDriver
{
    private readonly ReadingGaps _gaps = new(scenario.Start);

    public ControlledUnit Unit { get; } = new(scenario);

    public Sample Read(DateTimeOffset time)
    {
        Unit.AdvanceTo(Unit.Time + _gaps.Until(time));
        return Unit.Readings with { Time = time };
    }

    public void Apply(in Commands commands) => (Unit.Remote, Unit.RemoteLeftS) = (commands, ModbusDriver.HeartbeatS);

    public double? Guide(Guidance guidance)
    {
        (Unit.Override, Unit.OverrideLeftS) = (guidance, ModbusDriver.OverrideS);
        return guidance.SetpointC;
    }

    public void Book(double setpointC) => Unit.BookedC = setpointC;

    public void Release() => (Unit.OverrideLeftS, Unit.RemoteLeftS) = (0, 0);
}
