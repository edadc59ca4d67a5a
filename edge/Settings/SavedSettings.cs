using Reefer.Control.Programs;
using Reefer.Control.Tuning;
using Reefer.Telemetry.Messages;

namespace Reefer.Edge.Settings;

/// <summary>What the agent remembers of the shore's messages. It is stored as JSON, under the version of the agent's file.</summary>
/// <param name="ConfiguredSetpointC">The configuration's set point when this was saved, which shows whether it has been edited.</param>
internal sealed record SavedSettings(double ConfiguredSetpointC)
{
    /// <summary>The last set point from the shore, the panel or the unit, if there was one.</summary>
    public double? SetpointC { get; init; }

    /// <summary>When somebody at the unit was last found to have set its temperature, at the keypad or the panel.</summary>
    public DateTimeOffset? SetOnBoard { get; init; }

    /// <summary>The expiry of the shore's set point or program, until the unit has been reached.</summary>
    public DateTimeOffset? ReachUnitBy { get; init; }

    /// <summary>In place of a set point.</summary>
    public SavedProgram? Program { get; init; }

    /// <summary>All that a multi-temperature unit has been told, but for the first zone's set point: that is the one above.</summary>
    public IReadOnlyList<ZoneOrder>? Zones { get; init; }

    public Forecast? Forecast { get; init; }

    public PriceSignal? Prices { get; init; }

    public IReadOnlyList<PowerCut> PowerCuts { get; init; } = [];

    /// <summary>From its acceptance until its result has been told.</summary>
    public SelfTest? SelfTest { get; init; }

    /// <summary>Of the last self-test that moved anything.</summary>
    public DateTimeOffset? SelfTestEnded { get; init; }

    public TuningState? Tuning { get; init; }

    /// <summary>The answer to the highest version so far.</summary>
    public Reported? Answer { get; init; }

    /// <summary>The <see cref="DesiredMessage.Digest"/> of the message that was answered.</summary>
    public string? Digest { get; init; }
}

internal sealed record SavedProgram(CargoProgram Asked, ProgramState State);
