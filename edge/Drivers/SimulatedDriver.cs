using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Drivers;

/// <summary>Drives the simulated unit, whose time passes as it is read.</summary>
internal sealed class SimulatedDriver(Scenario scenario) : IUnitDriver
{
    // A longer gap between two readings is a clock that was set, and no time passes for the unit.
    private static readonly TimeSpan LongestGap = TimeSpan.FromHours(1);

    private DateTimeOffset _lastRead = scenario.Start;

    public SimulatedUnit Unit { get; } = new(scenario);

    public Sample Read(DateTimeOffset time)
    {
        var gap = time - _lastRead;
        _lastRead = time;
        if (gap > TimeSpan.Zero && gap <= LongestGap)
        {
            Unit.AdvanceTo(Unit.Time + gap);
        }

        return Unit.Read() with { Time = time };
    }

    public void Apply(in Commands commands) => Unit.Apply(commands);
}
