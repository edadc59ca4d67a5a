using Microsoft.AspNetCore.Http;
using Reefer.Edge.Settings;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using static System.FormattableString;
using static Reefer.Edge.Panel.Html;

namespace Reefer.Edge.Panel;

/// <summary>The forms, on a page of their own because the other reloads itself.</summary>
internal static class ChangePage
{
    /// <param name="refusal">Why the last post changed nothing.</param>
    /// <param name="posted">What that held, to be shown again. The PIN is not.</param>
    public static string Of(UnitStatus status, string? refusal = null, IFormCollection? posted = null) => Page(status, "Changes", $"""
        {(refusal is null ? "" : $"<p class=\"note fault\" role=\"alert\">Nothing was changed. {Text(refusal)}</p>")}
        {Section("Set point", [ModeRules.SetpointProblem(status.Mode) is { } why ? Muted(why)
            : status.Latest?.HasZones == true ? Form(ZonesPanel.Path, "Change the zone", ZonesPanel.Fields(status, posted))
            : SetpointForm(status, posted)])}
        {Section("Self-test", [status.SelfTestProblem is { } whyNot ? Muted(whyNot) : SelfTestForm(status, posted)])}
        <nav class="actions"><a href="/">Back to the unit</a></nav>
        """);

    private static string Muted(string text) => $"<p class=\"muted\">{Text(text)}</p>";

    // The keypad for numbers has no minus sign on many phones, so the field asks for none.
    private static string SetpointForm(UnitStatus status, IFormCollection? posted) => Form(PanelChanges.SetpointPath, "Change it", $"""
        <p>It is {Celsius(status.SetpointC)} now.</p>
        {(status.Program is { } program ? $"<p class=\"note doubt\">A new set point ends the program. {Text(program)}</p>" : "")}
        <label>{Invariant($"New set point in °C, from {Setpoint.MinimumC} to {Setpoint.MaximumC}").Replace('-', '−')}
        <input name="setpoint_c" value="{Text(posted?["setpoint_c"].ToString() ?? "")}" maxlength="8" autocomplete="off" required></label>
        {(PanelChanges.FarSetpoint(status, posted) is { } farC ? Confirmation(farC) : "")}
        """);

    public static string Confirmation(double celsius) => Invariant($"""
        <label class="choice"><input type="checkbox" name="confirm_c" value="{celsius}">Yes, hold the cargo at {Celsius(celsius)}</label>
        """);

    private static string SelfTestForm(UnitStatus status, IFormCollection? posted)
    {
        string Box(string part) => $"<label class=\"choice\"><input type=\"checkbox\" name=\"part\" value=\"{part}\""
            + $"{(posted?["part"] is { Count: > 0 } chosen && !chosen.Contains(part) ? "" : " checked")}>{part}</label>";

        return status.SelfTest is { } running
            ? Form(PanelChanges.StopPath, "Stop the self-test", $"<p>{Text(running)}</p>")
            : Form(PanelChanges.SelfTestPath, "Start the self-test", $"""
                <p>Compressor, fans and heater start by themselves, once the cargo can bear it. Keep clear of them.</p>
                <fieldset><legend>Parts</legend>{string.Concat(SelfTest.AllParts.Select(Box))}</fieldset>
                """);
    }

    private static string Form(string path, string button, string fields) => $"""
        <form method="post" action="{path}">
        {fields}
        <label>PIN
        <input type="password" name="pin" inputmode="numeric" maxlength="{Pins.PinHash.MostDigits}" autocomplete="off" required></label>
        <button>{button}</button>
        </form>
        """;
}
