using System.Text.Json.Serialization;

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

    public string? Problem() => Parameter.FirstProblem(Parameters());

    public string Describe() => string.Join(", ", Parameter.Given(Parameters(), "zones.").DefaultIfEmpty("the zones' built-in weights"));

    private Parameter[] Parameters() =>
    [
        new("cooling_move_weight", CoolingMoveWeight, 3, 300),
        new("compressor_move_weight", CompressorMoveWeight, 10, 300),
        new("evaporating_weight", EvaporatingWeight, 0.005, 0.2),
        new("integral_s", IntegralS, 600, 7200),
    ];
}
