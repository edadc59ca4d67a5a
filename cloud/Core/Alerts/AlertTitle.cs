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
        { Kind: AlertKind.Excursion, PeakC: null, Zone: { } blind } => $"No temperature from zone {blind}",
        { Kind: AlertKind.Excursion, PeakC: null } => "Temperature excursion",
        { Kind: AlertKind.Excursion } =>
            (alert.PeakC < alert.SetpointC ? "Too cold" : "Too warm") + (alert.Zone is { } zone ? $" in zone {zone}" : ""),
        { Kind: AlertKind.Setpoint } => "Set point differs from the booking",
        { Kind: AlertKind.PowerCut } => "Long power cut",
        _ => "Silent",
    };
}
