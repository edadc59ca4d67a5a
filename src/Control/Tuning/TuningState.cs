using Reefer.Telemetry.Messages;

namespace Reefer.Control.Tuning;

/// <summary>All of a <see cref="Probation"/> that outlasts a restart.</summary>
/// <param name="Version">Of the shore's message that brought the last tuning.</param>
/// <param name="Proven">The built-in tuning, or the last that passed its probation.</param>
internal sealed record TuningState(long Version, ControlTuning Proven)
{
    public Trial? Trial { get; init; }

    /// <summary>Why the last tuning was rolled back, if it was.</summary>
    public string? Failure { get; init; }

    public TuningReport Report() => Trial is { } trial
        ? new(Version, TuningReport.OnProbation, trial.Tuning)
        : new(Version, Failure is null ? TuningReport.Kept : TuningReport.RolledBack, Proven, Failure);
}

/// <summary>A tuning on probation.</summary>
internal sealed record Trial(ControlTuning Tuning)
{
    /// <summary>A poor stretch under this tuning. While it is set, the proven tuning is in force for comparison.</summary>
    public ControlQuality? Suspect { get; init; }

    /// <summary>What the proven tuning did in the last comparison.</summary>
    public ControlQuality? Reference { get; init; }

    /// <summary>The proven tuning did clearly better in that comparison, and no stretch under this one has ended since.</summary>
    public bool HasLost { get; init; }

    public LoopMinutes Served { get; init; } = new();

    /// <summary>Since a stretch last ended.</summary>
    public int Restarts { get; init; }
}

/// <summary>For how long each part of the controller has done well.</summary>
internal sealed record LoopMinutes(int Frozen = 0, int Chilled = 0, int Valve = 0, int Any = 0, int ModelFree = 0)
{
    public LoopMinutes Plus(LoopMinutes more) =>
        new(Frozen + more.Frozen, Chilled + more.Chilled, Valve + more.Valve, Any + more.Any, ModelFree + more.ModelFree);
}
