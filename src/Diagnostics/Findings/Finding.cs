using System.Text.Json;
using System.Text.Json.Serialization;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Findings;

/// <summary>A fault that the twin has named. Within a container it is identified by its fault and when it was raised.</summary>
/// <param name="Since">The estimated onset.</param>
/// <param name="Raised">The time of the sample at which it was raised, using nothing later.</param>
/// <param name="Confidence">From 0 to 1: the probability that this is the cause, beside the others.</param>
/// <param name="Evidence">Sentences for a technician: what was measured and what was expected.</param>
internal sealed record Finding(Fault Fault, DateTimeOffset Since, DateTimeOffset Raised, double Confidence, IReadOnlyList<string> Evidence)
{
    /// <summary>What to check first.</summary>
    public string Advice { get; init; } = "";

    /// <summary>What the unit was compared with.</summary>
    public Basis Basis { get; init; }

    /// <summary>The numbers in the evidence.</summary>
    public IReadOnlyList<Measurement> Measurements { get; init; } = [];

    /// <summary>Causes that the readings cannot tell from this one, the likelier first.</summary>
    public IReadOnlyList<Fault> Alternatives { get; init; } = [];

    /// <summary>In the unit of <see cref="InjectedFault.Size"/>. Null for `unknown`, a stuck sensor and a starved circuit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Size { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Severity? Severity { get; init; }

    /// <summary>An estimate of the energy that it wastes at the present operating point.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? CostKwhPerDay { get; init; }

    /// <summary>Until the unit can no longer hold its set point.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DayRange? DaysToFailure { get; init; }

    /// <summary>When it went away; null while it stands.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? Cleared { get; init; }
}

/// <param name="Quantity">The residual's name.</param>
internal sealed record Measurement(string Quantity, double Measured, double Expected, string Unit);

/// <param name="Most">Null when the fault may never come to that.</param>
internal sealed record DayRange(double Least, double? Most);

[JsonConverter(typeof(KebabNames<Basis>))]
internal enum Basis
{
    /// <summary>The unit's own earlier running.</summary>
    OwnHistory,

    /// <summary>Other samples that were given as healthy.</summary>
    Baseline,

    Profile,

    /// <summary>Other units of its type. Such a finding does not follow from this unit's samples alone.</summary>
    Sisters,

    /// <summary>The unit's own running, on earlier trips too. The last trip's samples alone may not show it.</summary>
    EarlierTrips,
}

[JsonConverter(typeof(KebabNames<Severity>))]
internal enum Severity
{
    Mild,
    Moderate,
    Severe,
}

internal sealed class KebabNames<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false)
    where T : struct, Enum;
