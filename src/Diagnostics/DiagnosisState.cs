using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Inspections;
using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;

namespace Reefer.Diagnostics;

/// <summary>All that a diagnosis remembers of one container. It follows from the samples alone, so it can always be made again.</summary>
internal sealed class DiagnosisState
{
    /// <summary>Raise it with any change to what the state holds or means. An older state is then replayed from its samples.</summary>
    public const int CurrentVersion = 2;

    public required int Version { get; init; }

    public required string Profile { get; init; }

    public DateTimeOffset? Through { get; set; }

    public DataRecord Data { get; init; } = new();

    public TwinState Twin { get; init; } = new();

    public Dictionary<string, Watch> Watches { get; init; } = Residual.All.ToDictionary(residual => residual.Name, _ => new Watch());

    public FindingBook Book { get; init; } = new();

    public TemperatureRecord Temperature { get; init; } = new();
}
