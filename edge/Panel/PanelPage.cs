using System.Globalization;
using Reefer.Diagnostics.Findings;
using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;
using static System.FormattableString;
using static Reefer.Edge.Panel.Html;

namespace Reefer.Edge.Panel;

/// <summary>The panel's front page, for a phone: what is wrong first, then what the unit reads and does.</summary>
internal static class PanelPage
{
    private static readonly (string Name, Channel Channel, string Format)[] Readings =
    [
        ("Supply air", Channel.SupplyC, "0.0' °C'"), ("Return air", Channel.ReturnC, "0.0' °C'"), ("Outside", Channel.AmbientC, "0.0' °C'"),
        ("Cargo probe 1", Channel.Cargo1C, "0.0' °C'"), ("Cargo probe 2", Channel.Cargo2C, "0.0' °C'"),
        ("Cargo probe 3", Channel.Cargo3C, "0.0' °C'"), ("Suction", Channel.SuctionBar, "0.00' bar abs'"),
        ("Discharge", Channel.DischargeBar, "0.0' bar abs'"), ("Compressor", Channel.CompressorHz, "0' Hz'"),
        ("Power", Channel.PowerW, "0' W'"),
    ];

    private const string Downloads = """
        <p class="muted">A sample a minute as CSV, whether or not the shore has them.</p>
        <p class="actions"><a href="/samples.csv?days=1">1 day</a><a href="/samples.csv?days=7">7 days</a>
        <a href="/samples.csv">All</a></p>
        """;

    /// <param name="takesChanges">Whether a PIN is configured.</param>
    /// <param name="isAfterChange">Shows the newest event on top, which is that of the change.</param>
    public static string Of(UnitStatus status, bool takesChanges = false, bool isAfterChange = false) =>
        Page(status, Headline(status).Text, Body(status, takesChanges, isAfterChange));

    private static string Body(UnitStatus status, bool takesChanges, bool isAfterChange) => $"""
        {(isAfterChange && status.Events is [var newest, ..] ? $"<p class=\"note ok\" role=\"status\">{Text(newest.Text)}</p>" : "")}
        <p class="headline {Headline(status).Tone}">{Headline(status).Text}</p>
        {string.Concat(status.Findings.Select(Card))}
        {Section("Problems", status.Notices.Select(notice => $"<p>{Text(notice.Text)}</p>"))}
        {Section("Readings", [$"<dl class=\"readings\">{string.Concat(Figures(status))}</dl>"])}
        {(takesChanges
            ? "<nav class=\"actions\"><a href=\"/change\">Set point and self-test</a></nav>"
            : "<p class=\"muted\">No PIN is configured, so nothing can be changed here.</p>")}
        {Section("Control", Control(status))}
        {Section("Download", [Downloads])}
        {Section("Events", status.Events.SelectMany(one => Lines((Time(one.Time), one.Text))))}
        """;

    private static (string Tone, string Text) Headline(UnitStatus status) => status switch
    {
        { Findings.Count: 1 } => ("fault", "A fault was found"),
        { Findings.Count: > 1 and var count } => ("fault", $"{count} faults were found"),
        { Latest: { } latest } when latest[Channel.Mains] == 0 => ("doubt", "The power is off"),
        { Latest: { } latest } when (latest[Channel.SupplyC] ?? latest[Channel.ReturnC]) is null
            && Zone.All.All(zone => latest[zone.AirC] is null) => ("fault", "The unit cannot be read"),
        { Notices.Count: > 0 } => ("doubt", "The agent is working around a problem"),
        { Fallback: not null } => ("doubt", "PI control stands in for the planner"),
        { Latest.IsOfOtherKind: true } => ("plain", "Faults are not looked for on this kind of unit"),
        { HasJudged: false } => ("plain", "Too little running has been seen to judge the unit"),
        _ => ("ok", "No fault was found"),
    };

    private static string Card(Finding finding)
    {
        static string NameOf(Fault fault) => FaultNames.Of(fault).Replace('-', ' ');

        var name = NameOf(finding.Fault);
        var severity = finding.Severity is { } known ? $"{known} · " : "";
        var confidence = Invariant($"{100 * finding.Confidence:F0} %");
        var days = finding.DaysToFailure switch
        {
            null => null,
            { Most: null, Least: var least } => Invariant($"For at least {least:F0} days"),
            var (least, most) => Invariant($"For {least:F0} to {most:F0} days"),
        };
        var details = Lines(
            ("Check first", finding.Advice),
            ("It could also be", string.Join(", ", finding.Alternatives.Select(NameOf))),
            ("It wastes", finding.CostKwhPerDay is >= 0.05 and var kwh ? Invariant($"About {kwh:F1} kWh a day") : null),
            ("The unit can hold its set point", days));
        return $"""
            <section class="finding">
            <h2>{char.ToUpperInvariant(name[0])}{name[1..]}</h2>
            <p class="muted">{severity}Since {Time(finding.Since)} · Confidence {confidence}</p>
            <ul>{string.Concat(finding.Evidence.Select(line => $"<li>{Text(line)}</li>"))}</ul>
            {string.Concat(details)}
            </section>
            """;
    }

    // Most loads have no second and third probe, so those are not missed.
    private static IEnumerable<(string Name, string? Value)> UnitFigures(UnitStatus status) => Readings
        .Where(reading => status.Latest is not { HasZones: true } latest || latest[reading.Channel] is not null)
        .Select(reading => (reading.Name, Value: status.Latest?[reading.Channel]?.ToString(reading.Format, CultureInfo.InvariantCulture)
            ?? (reading.Channel is Channel.Cargo2C or Channel.Cargo3C ? null : "No reading")));

    private static IEnumerable<string> Figures(UnitStatus status) =>
        (status.Latest?.HasZones == true ? ZonesPanel.Figures(status) : [("Set point", Celsius(status.SetpointC))])
        .Concat(UnitFigures(status))
        .Where(figure => figure.Value is not null)
        .Select(figure => $"<div><dt>{figure.Name}</dt><dd>{figure.Value!.Replace('-', '−')}</dd></div>");

    private static IEnumerable<string> Control(UnitStatus status) => Lines(
        ("Mode", Meaning(status.Mode)),
        ("Steering to", status.Latest?[Channel.CommandedSetpointC] is { } commandedC ? Celsius(commandedC) : null),
        ("Now", status.Latest?[Channel.Defrost] == 1 ? "The unit is defrosting, which warms its air sensors." : null),
        ("Door", status.Latest?[Channel.Door] == 1 ? "It is open." : null),
        ("Program", status.Program),
        ("Self-test", status.SelfTest),
        ("Tuning", status.Tuning),
        ("Fallback", status.Fallback),
        ("Plan", status.Plan),
        ("Cargo", status.Cargo));
}
