using System.Text.Json.Serialization;

namespace Reefer.Telemetry.Messages.TuningSets;

/// <summary>The parameters of a truck's controllers. One that is left out has its built-in value.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record TruckTuning : ITuningSection
{
    /// <summary>The compressor starts this far above the set point, and stops this far below it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? BandK { get; init; }

    /// <summary>The share of the unit's full power that the MPC would spend to be rid of an error of 1 K.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ErrorWeight { get; init; }

    /// <summary>The heat load above which a hybrid runs the MPC.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SwitchLoadW { get; init; }

    /// <summary>Of the adaptive hybrid's evaporator fan.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? FanGainPctPerK { get; init; }

    /// <summary>Of both fans, while the compressor runs.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? LeastFanPct { get; init; }

    public string? Problem() => Parameter.FirstProblem(Parameters());

    public string Describe() => string.Join(", ", Parameter.Given(Parameters(), "truck.").DefaultIfEmpty("the truck's built-in values"));

    private Parameter[] Parameters() =>
    [
        new("band_k", BandK, 0.5, 2),
        new("error_weight", ErrorWeight, 0.02, 2),
        new("switch_load_w", SwitchLoadW, 0, AllocationMap.MostCoolingW),
        new("fan_gain_pct_per_k", FanGainPctPerK, 0, 50),
        new("least_fan_pct", LeastFanPct, 20, 100),
    ];
}
