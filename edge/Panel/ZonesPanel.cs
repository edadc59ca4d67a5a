using Microsoft.AspNetCore.Http;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using static System.FormattableString;
using static Reefer.Edge.Panel.Html;

namespace Reefer.Edge.Panel;

/// <summary>The zones of a multi-temperature unit on the panel: their readings, and the form that changes one of them.</summary>
internal static class ZonesPanel
{
    public const string Path = "/zone";

    public static string Hint { get; } =
        Invariant($"Choose a zone. Then switch it, or give it a set point from {Setpoint.MinimumC} to {Setpoint.MaximumC}.");

    public static IEnumerable<(string Name, string? Value)> Figures(UnitStatus status) => Present(status).SelectMany(zone => new[]
    {
        ($"Zone {zone.Number}", status.Latest?[zone.AirC] is { } airC ? Invariant($"{airC:0.0} °C") : "No reading"),
        ($"Zone {zone.Number} is set to", (string?)Setting(status.Latest!.Value, zone)),
    });

    public static string Fields(UnitStatus status, IFormCollection? posted)
    {
        string Choice(string name, string value, string label) => $"<label class=\"choice\"><input type=\"radio\" name=\"{name}\" "
            + $"value=\"{value}\"{((posted?[name].ToString() ?? "") == value ? " checked" : "")}>{label}</label>";

        var zones = Present(status)
            .Select(zone => Choice("zone", $"{zone.Number}", $"{zone.Number}: {Setting(status.Latest!.Value, zone)}"));
        return $"""
            <fieldset><legend>Zone</legend>{string.Concat(zones)}</fieldset>
            <fieldset><legend>Switch</legend>{Choice("on", "", "As it is")}{Choice("on", "1", "On")}{Choice("on", "0", "Off")}</fieldset>
            <label>New set point in °C, if any
            <input name="setpoint_c" value="{Text(posted?["setpoint_c"].ToString() ?? "")}" maxlength="8" autocomplete="off"></label>
            {(PanelChanges.FarSetpoint(status, posted) is { } farC ? ChangePage.Confirmation(farC) : "")}
            """;
    }

    /// <summary>The present one of the zone that a form names.</summary>
    public static double? SetpointC(UnitStatus status, IFormCollection? form) =>
        Named(form) is { } zone ? status.Latest?[zone.SetpointC] : null;

    /// <summary>Null unless all of the form can be read, and it asks for something.</summary>
    public static ZoneOrder? Read(IFormCollection form)
    {
        var (typed, on) = (form["setpoint_c"].ToString().Trim(), form["on"].ToString());
        var celsius = PanelChanges.ReadCelsius(typed);
        return Named(form) is { } zone && on is "" or "0" or "1" && (celsius is not null || (typed == "" && on != ""))
            ? new ZoneOrder(zone.Number) { SetpointC = celsius, On = on == "" ? null : on == "1" }
            : null;
    }

    private static Zone? Named(IFormCollection? form) =>
        Zone.All.Where(zone => form?["zone"].ToString() == $"{zone.Number}").Cast<Zone?>().FirstOrDefault();

    private static IEnumerable<Zone> Present(UnitStatus status) =>
        Zone.All.Where(zone => zone.Channels.Any(channel => status.Latest?[channel] is not null));

    private static string Setting(Sample latest, Zone zone) =>
        !zone.IsOn(latest) ? "Off" : latest[zone.SetpointC] is { } setpointC ? Celsius(setpointC) : "On";
}
