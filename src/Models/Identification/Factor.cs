using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Telemetry;

namespace Reefer.Models.Identification;

/// <summary>One unknown of a fit: a factor on some of a profile's values.</summary>
/// <param name="Spread">The standard deviation of its logarithm among makes. Our estimate.</param>
/// <param name="Keys">As in the profile's JSON.</param>
internal sealed record Factor(double Spread, params string[] Keys)
{
    /// <summary>Values that share a factor move together, so one that the data does not show follows one that it does.</summary>
    public static IReadOnlyList<Factor> All { get; } =
    [
        // A unit that is larger is so throughout. A log of frozen cargo then tells something of the fans' high speed.
        new(
            0.6,
            "compressor.first_stage_m3", "compressor.second_stage_m3", "compressor.friction_w_per_hz", "condenser.air_w_per_k",
            "condenser.refrigerant_w_per_k", "condenser.fan_low_w", "condenser.fan_high_w", "economizer.conductance_w_per_k",
            "evaporator.boiling_w_per_k", "evaporator.vapour_w_per_k", "evaporator.air_w_per_k", "evaporator.fan_low_m3_per_s",
            "evaporator.fan_high_m3_per_s", "evaporator.fan_low_w", "evaporator.fan_high_w", "electronics_w", "heater_w"),
        new(0.35, "compressor.first_stage_m3", "compressor.second_stage_m3"),
        new(0.4, "compressor.clearance"),
        new(0.7, "compressor.suction_loss_pa_per_hz"),
        new(0.7, "compressor.discharge_loss_pa_per_hz"),
        new(0.1, "compressor.drive_efficiency"),
        new(0.35, "compressor.friction_w_per_hz"),
        new(0.4, "condenser.air_w_per_k", "condenser.refrigerant_w_per_k"),
        new(0.25, "condenser.refrigerant_w_per_k"),
        new(0.8, "condenser.pressure_drop_pa_s_per_kg"),
        new(0.3, "condenser.subcooling_effectiveness"),

        // These fans run when the compressor does, so they also stand for a drive's fixed loss, for which a profile has no key.
        // It can be more than the slow fan draws. In a log at one speed, power that is unexplained is likelier this than friction.
        new(0.4, "condenser.fan_low_w", "condenser.fan_high_w"),
        new(1.2, "condenser.fan_low_w"),
        new(0.4, "condenser.fan_high_w"),
        new(0.4, "economizer.conductance_w_per_k"),
        new(0.8, "economizer.valve_m2"),
        new(0.8, "evaporator.valve_m2"),
        new(0.4, "evaporator.boiling_w_per_k", "evaporator.vapour_w_per_k", "evaporator.air_w_per_k"),
        new(0.6, "evaporator.superheat_margin_k"),
        new(0.3, "evaporator.fan_low_m3_per_s", "evaporator.fan_high_m3_per_s"),
        new(0.15, "evaporator.fan_high_m3_per_s"),
        new(0.2, "evaporator.fan_low_w", "evaporator.fan_high_w"),
        new(0.25, "evaporator.fan_low_w"),
        new(0.2, "evaporator.fan_high_w"),
        new(0.7, "electronics_w"),
        new(0.4, "heater_w"),
    ];

    /// <summary>The keys that any of them moves, by component.</summary>
    public static IEnumerable<string> Values => All.SelectMany(factor => factor.Keys).Distinct().Order(StringComparer.Ordinal);

    public static double Value(UnitProfile profile, string key) => At(Written(profile), key).GetValue<double>();

    /// <summary>By how much the logarithm of a value moves with each of <see cref="All"/>.</summary>
    public static double[] Loadings(string key) => [.. All.Select(factor => factor.Keys.Contains(key) ? factor.Spread : 0)];

    /// <param name="deviations">For each of <see cref="All"/>, in its own standard deviations.</param>
    public static UnitProfile Apply(UnitProfile start, double[] deviations) => Changed(
        start,
        All.Zip(deviations).SelectMany(one => one.First.Keys.Select(key => (Key: key, Logarithm: one.First.Spread * one.Second)))
            .GroupBy(one => one.Key, one => one.Logarithm)
            .Select(group => (group.Key, (Func<double, double>)(value => value * Math.Exp(group.Sum())))));

    /// <summary>Each value is kept within the range that a profile allows, and to four digits.</summary>
    public static UnitProfile Changed(UnitProfile start, IEnumerable<(string Key, Func<double, double> Change)> changes)
    {
        var root = Written(start);
        foreach (var (key, change) in changes)
        {
            var (node, (least, most)) = (At(root, key), Range(key));
            var value = Math.Clamp(change(node.GetValue<double>()), least, most);
            node.ReplaceWith(value > 0 ? Math.Round(value, Math.Clamp(3 - (int)Math.Floor(Math.Log10(value)), 0, 15)) : value);
        }

        return root.Deserialize<UnitProfile>(Json.Options)!;
    }

    public static (double Least, double Most) Range(string key)
    {
        PropertyInfo? property = null;
        foreach (var name in key.Split('.'))
        {
            property = (property?.PropertyType ?? typeof(UnitProfile)).GetProperties()
                .First(one => Json.Options.PropertyNamingPolicy!.ConvertName(one.Name) == name);
        }

        var range = property!.GetCustomAttribute<RangeAttribute>()!;
        return ((double)range.Minimum, (double)range.Maximum);
    }

    // With the key that a profile may leave out.
    private static JsonNode Written(UnitProfile profile) => JsonSerializer.SerializeToNode(
        profile with
        {
            Evaporator = profile.Evaporator with { SuperheatMarginK = profile.Evaporator.SuperheatMarginK ?? SteadyCycle.UsualMarginK },
        },
        Json.Options)!;

    private static JsonNode At(JsonNode root, string key) => key.Split('.').Aggregate(root, (node, name) => node[name]!);
}
