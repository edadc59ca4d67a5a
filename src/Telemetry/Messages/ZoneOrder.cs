using System.Text.Json.Serialization;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Messages;

/// <summary>What is asked of one zone of a multi-temperature unit. What it leaves out stays as it is.</summary>
/// <param name="Zone">From 1.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record ZoneOrder(int Zone)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SetpointC { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? On { get; init; }

    /// <summary>Why no unit could follow them, or null.</summary>
    public static string? Problem(IReadOnlyList<ZoneOrder?> orders) =>
        orders.Count is 0 or > Samples.Zone.Most ? $"zones must have 1 to {Samples.Zone.Most} entries."
        : orders.Select(order => order switch
        {
            not { Zone: >= 1 and <= Samples.Zone.Most } => $"Each entry of zones needs a zone from 1 to {Samples.Zone.Most}.",
            _ when orders.Count(other => other?.Zone == order.Zone) > 1 => $"zones names zone {order.Zone} twice.",
            { SetpointC: null, On: null } => $"zones asks nothing of zone {order.Zone}. Give its setpoint_c, or on.",
            { SetpointC: { } celsius } when Setpoint.Problem(celsius) is { } problem => $"Zone {order.Zone}: {problem}",
            _ => null,
        }).FirstOrDefault(problem => problem is not null);

    /// <summary>One order for each zone that either names, in which the later has the last word.</summary>
    public static IReadOnlyList<ZoneOrder> Merge(IEnumerable<ZoneOrder> earlier, IEnumerable<ZoneOrder> later) =>
    [
        .. earlier.Concat(later).GroupBy(order => order.Zone).OrderBy(zone => zone.Key).Select(zone =>
            zone.Aggregate((before, after) => after with { SetpointC = after.SetpointC ?? before.SetpointC, On = after.On ?? before.On })),
    ];

    /// <summary>As a sample will show it.</summary>
    public ZoneOrder Rounded() => this with { SetpointC = SetpointC is { } value ? ChannelInfo.Of(Channel.SetpointC).Round(value) : null };

    public string Describe() => string.Concat(
        $"zone {Zone}",
        On is { } on ? (on ? " on" : " off") : "",
        SetpointC is { } celsius ? FormattableString.Invariant($" at {celsius} °C") : "");
}
