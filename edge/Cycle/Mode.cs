using Reefer.Telemetry;

namespace Reefer.Edge.Cycle;

/// <summary>How much of the unit the agent is trusted with.</summary>
internal enum Mode
{
    /// <summary>It reads, and never writes.</summary>
    Monitor,

    /// <summary>It steers the unit's own controller by set point and fan mode.</summary>
    Supervise,

    /// <summary>It drives the actuators.</summary>
    Control,
}

internal static class ModeNames
{
    public static string Of(Mode mode) => mode.ToString().ToLowerInvariant();

    /// <exception cref="BadInputException">It is none of the three.</exception>
    public static Mode Parse(string name) => name switch
    {
        "monitor" => Mode.Monitor,
        "supervise" => Mode.Supervise,
        "control" => Mode.Control,
        _ => throw new BadInputException($"{Quoted.Text(name)} is not a mode. Choose from monitor, supervise, control."),
    };
}
