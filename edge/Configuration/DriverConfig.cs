using Microsoft.Extensions.Logging;
using Reefer.Edge.Drivers;

namespace Reefer.Edge.Configuration;

/// <summary>The <c>driver</c> of a configuration: how the agent reaches its unit. Reading it opens no port and no device.</summary>
internal abstract record DriverConfig
{
    /// <summary>For a person, to follow "on": <c>a simulated unit</c>.</summary>
    public abstract string Description { get; }

    public static DriverConfig Read(ConfigSection driver, AgentOptions agent, DateTimeOffset now) => driver.Text("kind") switch
    {
        "simulated" => SimulatedDriverConfig.From(driver, agent, now),
        "modbus" => ModbusDriverConfig.From(driver, agent.Mode, agent.Profile),
        _ => throw driver.Wrong("kind", "Choose from simulated, modbus."),
    };

    /// <summary>The caller disposes of the driver, if it is disposable, after the agent.</summary>
    public abstract IUnitDriver Open(TimeProvider clock, ILogger logger);
}
