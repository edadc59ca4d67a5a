using System.Text.Json.Serialization;

namespace Reefer.Telemetry.Messages;

/// <summary>A time without power that is known ahead, such as a crane lift or a truck leg.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PowerCut(DateTimeOffset Start, DateTimeOffset End)
{
    public const int MostCuts = 32;

    private const int LongestDays = 30;

    /// <summary>Why the list cannot be announced, or null when it can.</summary>
    public static string? Problem(IReadOnlyList<PowerCut?> cuts) => cuts.Count > MostCuts
        ? $"power_cuts may hold up to {MostCuts} cuts."
        : cuts.Select((cut, index) => cut is not null && (cut.End - cut.Start).TotalDays is > 0 and <= LongestDays
                ? null
                : $"Power cut {index + 1} needs an end after its start, by {LongestDays} days at most.")
            .FirstOrDefault(problem => problem is not null);
}
