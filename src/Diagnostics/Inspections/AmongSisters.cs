using Reefer.Diagnostics.Findings;

namespace Reefer.Diagnostics.Inspections;

/// <summary>What a comparison with sister units adds to a diagnosis.</summary>
/// <param name="Fits">Whether the unit's first days were like theirs, and its last days too if they were in the other range.</param>
internal sealed record AmongSisters(IReadOnlyList<Finding> Findings, bool Fits)
{
    public static AmongSisters None { get; } = new([], Fits: false);
}
