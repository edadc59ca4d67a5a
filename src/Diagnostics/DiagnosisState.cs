using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Health;
using Reefer.Diagnostics.Inspections;
using Reefer.Diagnostics.Twin;

namespace Reefer.Diagnostics;

/// <summary>All that a diagnosis remembers of one container. It follows from the samples alone, so it can always be made again.</summary>
internal sealed class DiagnosisState
{
    public required string Profile { get; init; }

    public DateTimeOffset? Through { get; set; }

    /// <summary>Whether it began as the state of an earlier release, and so differs from what a replay of the samples would give.</summary>
    public bool IsMigrated { get; init; }

    /// <summary>Whether the newest sample that tells is of a unit that is no container.</summary>
    public bool IsOtherKind { get; set; }

    public DataRecord Data { get; init; } = new();

    public TwinState Twin { get; init; } = new();

    public Memory Memory { get; init; } = new();

    public StuckSensors Stuck { get; init; } = new();

    public Starvation Starvation { get; init; } = new();

    public UnitSummary? Summary { get; set; }

    public FindingBook Book { get; init; } = new();

    public TemperatureRecord Temperature { get; init; } = new();

    public IdleSpells Idle { get; init; } = new();

    public KeptEvidence Kept { get; init; } = new();

    public TripLog Trips { get; init; } = new();
}
