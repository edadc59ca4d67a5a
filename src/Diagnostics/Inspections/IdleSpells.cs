using System.Text.Json.Serialization;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Inspections;

/// <summary>
/// When the unit stood without power. Evidence ages while a unit runs, or may have run unseen, and not while it waits in a depot.
/// </summary>
internal sealed class IdleSpells
{
    private const int MostKept = 8;

    // Less than the controller's electronics draw.
    private const double IdleW = 20;

    private static readonly TimeSpan Shortest = TimeSpan.FromHours(3);

    /// <summary>The time of the newest sample of a unit with power.</summary>
    [JsonInclude]
    public DateTimeOffset? LastPowered { get; private set; }

    /// <summary>Whether the newest sample is the first without power.</summary>
    [JsonIgnore]
    public bool HasJustStopped => OffSince is not null && OffSince == Through;

    /// <summary>Oldest first. Forgetting one only makes evidence look older.</summary>
    [JsonInclude]
    private List<Spell> Spells { get; init; } = [];

    [JsonInclude]
    private DateTimeOffset? Through { get; set; }

    [JsonInclude]
    private DateTimeOffset? OffSince { get; set; }

    [JsonInclude]
    private double? EnergyKwh { get; set; }

    public static bool IsOff(in Sample sample) => sample[Channel.Mains] is { } mains ? mains == 0 : sample[Channel.PowerW] < 1;

    public void Follow(in Sample sample)
    {
        // In a gap the energy meter tells whether the unit ran. Without one, it is taken to have stayed as it was last seen.
        if (Through is { } last && sample.Time - last >= Shortest && sample[Channel.EnergyKwh] - EnergyKwh is >= 0 and var usedKwh)
        {
            if (1000 * usedKwh / (sample.Time - last).TotalHours < IdleW)
            {
                OffSince ??= last;
            }
            else
            {
                EndSpell(last);
            }
        }

        if (IsOff(sample))
        {
            OffSince ??= sample.Time;
        }
        else
        {
            EndSpell(sample.Time);
            LastPowered = sample.Time;
        }

        (Through, EnergyKwh) = (sample.Time, sample[Channel.EnergyKwh]);
    }

    /// <summary>For how long the unit has run, or may have, from then up to its newest sample.</summary>
    public TimeSpan RunSince(DateTimeOffset time)
    {
        var run = (OffSince ?? Through ?? time) - time;
        foreach (var (start, end) in Spells.Where(spell => spell.End > time))
        {
            run -= end - (start > time ? start : time);
        }

        return run > TimeSpan.Zero ? run : TimeSpan.Zero;
    }

    private void EndSpell(DateTimeOffset end)
    {
        if (OffSince is { } start && end - start >= Shortest)
        {
            Spells.Add(new Spell(start, end));
            Spells.RemoveRange(0, Math.Max(Spells.Count - MostKept, 0));
        }

        OffSince = null;
    }

    internal readonly record struct Spell(DateTimeOffset Start, DateTimeOffset End);
}
