using System.Text.Json.Serialization;
using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Health;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Inspections;

/// <summary>
/// What the twin vouched for when the doors opened or the power went. It forgets a cargo's heat balance with the cargo, and days in a
/// depot push the trip out of its window, yet that is just when an inspection is wanted.
/// </summary>
internal sealed class KeptEvidence
{
    // In blocks: a day and a half, or at least a day.
    private const int LastDays = 18, LeastLastDays = 12;

    [JsonInclude]
    private UnitSummary? LastRunning { get; set; }

    [JsonInclude]
    private Dictionary<Fault, Piece> Pieces { get; init; } = [];

    [JsonInclude]
    private DateTimeOffset? KeptAt { get; set; }

    /// <summary>The twin's health changes only as a block closes.</summary>
    public bool IsDue(DateTimeOffset now) => !(now - KeptAt < Block.Length);

    /// <summary>How the unit stood beside its profile when it last ran. Null until it has run for a day.</summary>
    public UnitSummary? Lately(DiagnosisState state) =>
        state.Memory.Blocks.Where(block => block.Conditions[Condition.MeanHz] > 0).TakeLast(LastDays).ToList()
            is { Count: >= LeastLastDays } running
            ? UnitSummary.Of(state.Profile, running)
            : LastRunning;

    public void Keep(IReadOnlyList<HealthParameter> health, UnitSummary? lately, DateTimeOffset now)
    {
        (KeptAt, LastRunning) = (now, lately);
        foreach (var parameter in health)
        {
            if (parameter is { IsVouchedFor: true, LastSeen: { } seen })
            {
                Pieces[parameter.Fault] = new Piece(seen, parameter.Size, parameter.Detail);
            }
            else if (parameter.Lacking is null)
            {
                Pieces.Remove(parameter.Fault);
            }
        }
    }

    /// <summary>It stands in only for evidence that is lacking, and never for any that speaks against the part.</summary>
    public HealthParameter Behind(HealthParameter now) =>
        now.Lacking is not null && !(Math.Abs(now.Size ?? 0) > 2 * now.Deviation) && Pieces.TryGetValue(now.Fault, out var kept)
            ? now with { IsVouchedFor = true, Lacking = null, LastSeen = kept.Seen, Size = kept.Size, Detail = kept.Detail }
            : now;

    internal sealed record Piece(DateTimeOffset Seen, double? Size, string? Detail);
}
