using System.Text.Json.Serialization;
using static System.FormattableString;

namespace Reefer.Telemetry.Messages;

/// <summary>
/// The controller's parameters that the shore may change. One that is left out has its built-in value, whatever it had before.
/// No safety limit is among them, and the cargo's band can only be narrowed.
/// </summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record ControlTuning
{
    public static ControlTuning BuiltIn { get; } = new();

    /// <summary>Of the PI loop on the return air.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? FrozenGainWPerK { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? FrozenIntegralS { get; init; }

    /// <summary>Of the PI loop on the supply air.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ChilledGainWPerK { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ChilledIntegralS { get; init; }

    /// <summary>The share by which the expansion valve opens for each kelvin of superheat too many.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SuperheatGainPerK { get; init; }

    /// <summary>How far the planner may let the cargo stray from the set point, either way.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? CargoBandK { get; init; }

    /// <summary>Why the tuning cannot be used, or null when it can.</summary>
    public string? Problem() => Parameters()
        .Where(one => one.Value is { } value && !(value >= one.Least && value <= one.Most))
        .Select(one => Invariant($"tuning.{one.Key} must be from {one.Least} to {one.Most}, and is {one.Value}."))
        .FirstOrDefault();

    public string Describe() => this == BuiltIn
        ? "the built-in values"
        : string.Join(", ", Parameters().Where(one => one.Value is not null).Select(one => Invariant($"{one.Key} {one.Value}")));

    private (string Key, double? Value, double Least, double Most)[] Parameters() =>
    [
        ("frozen_gain_w_per_k", FrozenGainWPerK, 500, 6000),
        ("frozen_integral_s", FrozenIntegralS, 600, 28_800),
        ("chilled_gain_w_per_k", ChilledGainWPerK, 200, 3000),
        ("chilled_integral_s", ChilledIntegralS, 120, 7200),
        ("superheat_gain_per_k", SuperheatGainPerK, 0.02, 0.12),
        ("cargo_band_k", CargoBandK, 0.1, 0.25),
    ];
}
