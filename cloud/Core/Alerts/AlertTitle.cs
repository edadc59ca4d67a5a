using Reefer.Cloud.Core.Alerts.Watching;
using Reefer.Models.Faults;

namespace Reefer.Cloud.Core.Alerts;

/// <summary>An alert in a few words, for a list or the subject of a mail.</summary>
internal static class AlertTitle
{
    private const string SensorPrefix = "sensor-";

    public static string Of(Alert alert) => alert switch
    {
        { Fault: Fault.Unknown } => "Unexplained deviation",
        { Fault: { } fault } => FaultNames.Of(fault) is var name && name.StartsWith(SensorPrefix, StringComparison.Ordinal)
            ? $"Fault: {name[SensorPrefix.Length..]} sensor"
            : $"Fault: {name.Replace('-', ' ')}",
        { Advice: ProbeWatch.Advice } => alert.Zone is { } blind ? $"No temperature from zone {blind}" : "No return air temperature",

        // A customer is not shown a peak that may lie outside the trip.
        { Kind: AlertKind.Excursion } =>
            (alert.PeakC is null ? "Temperature excursion" : alert.PeakC < alert.SetpointC ? "Too cold" : "Too warm")
            + (alert.Zone is { } zone ? $" in zone {zone}" : ""),
        { Kind: AlertKind.Setpoint } => "Set point differs from the booking",
        { Kind: AlertKind.PowerCut } => "Long power cut",
        _ => "Silent",
    };
}
