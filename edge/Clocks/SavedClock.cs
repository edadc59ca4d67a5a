using System.Text.Json;
using Microsoft.Data.Sqlite;
using Reefer.Edge.Outboxes;
using Reefer.Telemetry;

namespace Reefer.Edge.Clocks;

/// <summary>What the unit's clock keeps across a restart.</summary>
/// <param name="Time">The unit's time when the gateway's steady counter stood at <paramref name="Stamp"/>.</param>
/// <param name="Boot">The gateway's boot, within which that counter runs on.</param>
internal sealed record SavedClock(DateTimeOffset Time, long Stamp, string? Boot)
{
    public const string Name = "clock";

    /// <summary>While the time is unknown: for each lane, the last entry that has a date.</summary>
    public IReadOnlyList<long>? Dated { get; init; }

    /// <summary>Whether the undated entries span a time of unknown length in which the gateway was off.</summary>
    public bool HasGap { get; init; }

    /// <summary>The last time on which gateway and shore agreed.</summary>
    public DateTimeOffset? Agreed { get; init; }

    /// <summary>How often the clock has been set back, and up to when its times may repeat.</summary>
    public int Setbacks { get; init; }

    public DateTimeOffset OverlapUntil { get; init; }

    /// <summary>Null where none was saved, or it is damaged.</summary>
    public static SavedClock? Load(OutboxFile file)
    {
        try
        {
            var saved = file.ReadSetting(Name) is { } json ? JsonSerializer.Deserialize<SavedClock>(json, Json.Options) : null;
            return saved?.Dated is { } marks && marks.Count != Enum.GetValues<Lane>().Length ? null : saved;
        }
        catch (Exception problem) when (problem is JsonException or SqliteException)
        {
            return null;
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, Json.Options);
}
