using System.Text.Json.Serialization;
using Reefer.Telemetry.Messages;

namespace Reefer.Cloud.Core.Tuning.Rollouts;

/// <summary>A tuning on its way through the fleet, with all that a worker needs to go on.</summary>
/// <param name="Stages">The last is the one under way.</param>
internal sealed record Rollout(int Number, DateTimeOffset Started, RolloutOrder Order, RolloutState State, IReadOnlyList<Stage> Stages)
{
    /// <summary>Why it is withdrawn.</summary>
    public string? Reason { get; init; }

    /// <summary>How many units were in each state at the last count.</summary>
    public Dictionary<UnitState, int> Units { get; init; } = [];

    /// <summary>The tunings that have passed a comparison. No other goes to a unit that is not itself compared.</summary>
    public IReadOnlyList<ControlTuning> Proven { get; init; } = [];

    /// <summary>The containers that this stage compares.</summary>
    public IReadOnlyList<string> Panel { get; init; } = [];

    public Lap Lap { get; init; } = new();

    /// <summary>A later rollout has been started, so this one can no longer be withdrawn.</summary>
    public bool IsFollowed { get; init; }

    [JsonIgnore]
    public Stage Stage => Stages[^1];

    [JsonIgnore]
    public bool IsOver => State is RolloutState.Done or RolloutState.Withdrawn;

    public Rollout With(Stage stage) => this with { Stages = [.. Stages.SkipLast(1), stage] };

    /// <param name="size">Null for all that are left.</param>
    public Rollout WithNextStage(int? size, DateTimeOffset now) =>
        this with { State = RolloutState.Choosing, Stages = [.. Stages, new Stage(size, now)], Panel = [], Lap = new() };

    /// <summary>For want of evidence. Once it has been widened to all, that only leaves the rarer tunings unsent.</summary>
    public Rollout GivingUp(string reason) =>
        Stages.Any(stage => stage.Size is null) ? this with { State = RolloutState.Done, Lap = new() } : Withdrawing(reason);

    public Rollout Withdrawing(string reason) => this with { State = RolloutState.Withdrawing, Reason = reason, Lap = new() };
}

/// <param name="Size">How many units are to get the tuning; null for all that are left, which are compared with none.</param>
/// <param name="Began">When its choosing, and then its watching, began.</param>
internal sealed record Stage(int? Size, DateTimeOffset Began)
{
    /// <summary>In each arm of a comparison.</summary>
    public const int FewestCompared = 3, MostCompared = 50;

    /// <summary>The reason for skipping a unit whose tuning no stage has compared yet.</summary>
    public const string NotCompared = "tuning_not_compared";

    /// <summary>Those that are only compared included.</summary>
    public int Chosen { get; init; }

    /// <summary>How many were looked at and passed over, by the reason.</summary>
    public Dictionary<string, int> Skipped { get; init; } = [];

    public IReadOnlyList<Effect> Effects { get; init; } = [];

    /// <summary>Null while it is under way.</summary>
    public string? Outcome { get; init; }

    [JsonIgnore]
    public int Pairs => Math.Min(Size ?? 0, MostCompared);
}

/// <summary>How far a walk through the fleet, or through the rollout's units, has come.</summary>
internal sealed record Lap
{
    public string? After { get; init; }

    public DateTimeOffset? NotBefore { get; init; }

    /// <summary>Of the fleet, that a stage is drawn from; null until the fleet has been counted.</summary>
    public double? Share { get; init; }

    public Dictionary<UnitState, int> Units { get; init; } = [];

    /// <summary>Units of this stage of which more is to be heard.</summary>
    public int Awaited { get; init; }
}

[JsonConverter(typeof(SnakeNames<RolloutState>))]
internal enum RolloutState
{
    Choosing,
    Watching,
    Withdrawing,
    Done,
    Withdrawn,
}
