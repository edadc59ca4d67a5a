using System.Text.Json.Serialization;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Drivers.Maps;

/// <summary>Whose commands a unit's actuators follow.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<InCharge>))]
internal enum InCharge
{
    [JsonStringEnumMemberName("own-controller")]
    OwnController = 0,

    [JsonStringEnumMemberName("override")]
    Override = 1,

    [JsonStringEnumMemberName("remote-control")]
    RemoteControl = 2,
}

/// <summary>Where one type of unit keeps its values.</summary>
internal sealed record RegisterMap(IReadOnlyDictionary<Channel, Point> Readings)
{
    /// <summary>Changes each second while the unit's controller lives.</summary>
    public Point? Counter { get; init; }

    /// <summary>Holds an <see cref="Maps.InCharge"/>.</summary>
    public Point? InCharge { get; init; }

    public OverridePoints? Override { get; init; }

    public ControlPoints? Control { get; init; }

    public int LargestGap { get; init; }

    public int MostRegisters { get; init; }

    /// <summary>The unit's own, which does not expire.</summary>
    public Point? Setpoint => Readings.GetValueOrDefault(Channel.SetpointC);

    /// <summary>The requests of one control cycle.</summary>
    public List<Block> ReadBlocks() =>
        Block.Covering(Readings.Values.Append(Counter).Append(InCharge).OfType<Point>(), LargestGap, MostRegisters);
}

/// <param name="ExpiresS">The unit counts it down, and follows the other two until it is zero.</param>
internal sealed record OverridePoints(Point SetpointC, Point FanMode, Point ExpiresS);

/// <summary>A point is null for an actuator that the unit lacks, or leaves to itself.</summary>
/// <param name="HeartbeatS">The unit counts it down, and follows the others until it is zero.</param>
internal sealed record ControlPoints(
    Point CompressorHz,
    Point? ExpansionPct,
    Point? EconomizerPct,
    Point CondenserFan,
    Point EvaporatorFan,
    Point? CondenserFanPct,
    Point? EvaporatorFanPct,
    Point? HeaterPct,
    Point? Defrost,
    Point HeartbeatS)
{
    /// <summary>The keys that are missing for this unit's controllers: a container's valves and heater, or a truck's fan drives.</summary>
    public IEnumerable<string> LackedFor(IUnitProfile profile)
    {
        (string Key, Point? Point)[] needed = profile.Container is null
            ? [("condenser_fan_pct", CondenserFanPct), ("evaporator_fan_pct", EvaporatorFanPct)]
            : [("expansion_pct", ExpansionPct), ("economizer_pct", EconomizerPct), ("heater_pct", HeaterPct)];
        return needed.Where(one => one.Point is null).Select(one => $"control.{one.Key}");
    }
}
