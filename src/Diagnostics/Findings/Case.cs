using System.Text.Json.Serialization;
using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Residuals;

namespace Reefer.Diagnostics.Findings;

/// <summary>A finding, with what it takes to follow it.</summary>
internal sealed class Case(Origin origin)
{
    public Origin Origin => origin;

    public required Finding Finding { get; set; }

    /// <summary>Its place among its signature's patterns.</summary>
    public int PatternIndex { get; set; }

    public double Strength { get; set; }

    /// <summary>The indexes of the residuals that showed it.</summary>
    public int[] Witnesses { get; set; } = [];

    /// <summary>Blocks in a row that have shown it gone.</summary>
    public int QuietBlocks { get; set; }

    /// <summary>Null for `unknown`.</summary>
    [JsonIgnore]
    public Pattern? Pattern => Signature.Of(Finding.Fault)?.Patterns[PatternIndex];

    /// <summary>When the unit left the state in which it was learnt; null unless the window or a stuck sensor raised it.</summary>
    [JsonIgnore]
    public DateTimeOffset? Onset => origin is Origin.Window or Origin.Stuck ? Finding.Since : null;

    public void Take(Suspect suspect)
    {
        Finding = Wording.Describe(Finding, suspect);
        Witnesses =
            [.. suspect.Witnesses.Where(residual => suspect.Explanation.Window[residual] is not null).Select(residual => residual.Index)];
        Take(suspect.Hypothesis);
    }

    public void Take(Hypothesis? cause) =>
        (PatternIndex, Strength) = cause is null ? (0, 0) : (cause.Signature.Patterns.ToList().IndexOf(cause.Pattern), cause.Strength);

    public bool Moves(Residual residual) => Pattern is { } pattern ? pattern.On(residual) is not null : Witnesses.Contains(residual.Index);
}

/// <summary>What raised a finding, and so what may clear it.</summary>
internal enum Origin
{
    /// <summary>A change within the window.</summary>
    Window,

    /// <summary>The unit's first days, against its profile.</summary>
    Start,

    Stuck,

    /// <summary>An earlier release, whose baseline is lost.</summary>
    Carried,

    /// <summary>A circuit without refrigerant; see <see cref="Detection.Starvation"/>.</summary>
    Starved,
}
