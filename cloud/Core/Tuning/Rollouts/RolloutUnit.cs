using System.Text.Json.Serialization;
using Reefer.Cloud.Core.Settings;
using Reefer.Telemetry.Messages;

namespace Reefer.Cloud.Core.Tuning.Rollouts;

/// <summary>A container's part in a rollout. It is stored before anything is sent, so a withdrawal misses none.</summary>
/// <param name="Stage">From 1.</param>
/// <param name="Place">Among those chosen for the stage, from 0.</param>
/// <param name="Tuning">What it gets, or for a control what it would have got.</param>
/// <param name="Previous">What a withdrawal brings back.</param>
internal sealed record RolloutUnit(
    string Container, int Stage, int Place, DateTimeOffset Chosen, UnitState State, ControlTuning Tuning, ControlTuning Previous)
{
    public bool IsPlanned { get; init; }

    /// <summary>The unit's reason for a refusal or a rollback.</summary>
    public string? Reason { get; init; }

    /// <summary>Its last day before it was chosen; null for a unit that is not compared.</summary>
    public Performance? Before { get; init; }

    /// <summary>When it was first seen to run on the tuning, or as a control.</summary>
    public DateTimeOffset? Since { get; init; }

    public Performance? After { get; init; }

    /// <summary>Whether its figures say something of the tuning, or of going without it.</summary>
    public bool IsComparable() => Before is not null && State is UnitState.Control or UnitState.Probation or UnitState.Kept;

    /// <summary>Whether the container's last tuning is this rollout's.</summary>
    public bool WasSent(DesiredState desired) =>
        desired.Tuning is { } request && request.Sent >= Chosen && request.Message.Tuning == Tuning;

    /// <summary>With the state that the container's requests and answers show.</summary>
    public RolloutUnit Seen(DesiredState desired, DateTimeOffset now)
    {
        if (State == UnitState.Control || !WasSent(desired))
        {
            return State != UnitState.Control || desired.Tuning?.Sent >= Chosen ? this with { State = UnitState.Overruled } : this;
        }

        var request = desired.Tuning!;
        var report = desired.TuningReport?.Version == request.Message.Version ? desired.TuningReport : null;
        var state = (request.StatusAt(now), report?.State) switch
        {
            (_, TuningReport.RolledBack) => UnitState.RolledBack,
            (_, TuningReport.Kept) => UnitState.Kept,
            (RequestStatus.Applied, _) => UnitState.Probation,
            (RequestStatus.Refused, _) => UnitState.Refused,
            (RequestStatus.Expired, _) => UnitState.Expired,
            _ => UnitState.Sent,
        };
        return this with { State = state, Reason = report?.Reason ?? request.Answer?.Reason };
    }
}

[JsonConverter(typeof(SnakeNames<UnitState>))]
internal enum UnitState
{
    /// <summary>It gets nothing, and is compared.</summary>
    Control,
    Chosen,
    Sent,
    Expired,
    Refused,
    Probation,
    Kept,
    RolledBack,

    /// <summary>An operator has given it another tuning or a cold treatment since it was chosen. The rollout leaves it alone.</summary>
    Overruled,

    /// <summary>The tuning that it had before has been sent, or it never got the new one.</summary>
    Withdrawn,
}
