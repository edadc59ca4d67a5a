using System.Text.Json.Serialization;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Messages;

/// <summary>One set point of a schedule.</summary>
/// <param name="Hours">How long it holds; null in the last step.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record ScheduleStep(
    double SetpointC,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Hours = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? LowestSupplyC = null)
{
    private const double LeastHours = 0.25, MostHours = 8784;

    // Supply air swings about its set point, so a limit at the set point itself could be kept only by missing the set point.
    private const double LeastRoomK = 0.3, MostRoomK = 10;

    public string? Problem() => Setpoint.Problem(SetpointC) ?? this switch
    {
        { Hours: < LeastHours or > MostHours } => FormattableString.Invariant($"Its hours must be from {LeastHours} to {MostHours}."),
        { LowestSupplyC: null } => null,
        _ when !Setpoint.IsChilled(SetpointC) => "lowest_supply_c is for chilled cargo, at a set point of -5 °C or more.",
        _ when Math.Round(SetpointC - LowestSupplyC.Value, 6) is not (>= LeastRoomK and <= MostRoomK) =>
            FormattableString.Invariant($"lowest_supply_c must be from {LeastRoomK} to {MostRoomK} K under setpoint_c."),
        _ => null,
    };
}
