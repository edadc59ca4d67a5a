using System.Text.Json.Serialization;
using static System.FormattableString;

namespace Reefer.Telemetry.Messages.TuningSets;

/// <summary>The weights of a multi-temperature unit's MPC, beside that of a kelvin of a zone's air, which is 1.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record ZonesTuning : ITuningSection
{
    /// <summary>Of a change of a zone's cooling by all its rated capacity in a minute.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? CoolingMoveWeight { get; init; }

    /// <summary>Of a change of the compressor, or of the condenser's fan, from rest to full speed in a minute.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? CompressorMoveWeight { get; init; }

    /// <summary>Of a kelvin of the evaporating temperature.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? EvaporatingWeight { get; init; }

    /// <summary>The integral of an error that has lasted so long weighs as much as the error.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? IntegralS { get; init; }

    public string? Problem() =>
        Parameters().Select(one => Bounds.Value(one.Key, one.Value, one.Least, one.Most)).FirstOrDefault(problem => problem is not null);

    public string Describe() => string.Join(", ", Parameters().Where(one => one.Value is not null)
        .Select(one => Invariant($"zones.{one.Key} {one.Value}")).DefaultIfEmpty("the zones' built-in weights"));

    private (string Key, double? Value, double Least, double Most)[] Parameters() =>
    [
        ("cooling_move_weight", CoolingMoveWeight, 3, 300),
        ("compressor_move_weight", CompressorMoveWeight, 10, 300),
        ("evaporating_weight", EvaporatingWeight, 0.005, 0.2),
        ("integral_s", IntegralS, 600, 7200),
    ];
}
