using System.Globalization;
using System.Net;
using Reefer.Edge.Cycle;

namespace Reefer.Edge.Panel;

/// <summary>What the panel's pages share. They need no script.</summary>
internal static class Html
{
    public const string Type = "text/html; charset=utf-8";

    public static string Page(UnitStatus status, string title, string main) => $"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{Text(status.Container)}: {title}</title>
        <link rel="icon" href="data:,">
        <link rel="stylesheet" href="/panel.css">
        </head>
        <body>
        <header>
        <h1>{Text(status.Container)} <span class="mode">{status.Mode}</span></h1>
        <p class="muted">{Time(status.Time)} · {(status.Connected ? "Linked to the shore" : "No link to the shore")}</p>
        </header>
        <main>
        {main}
        </main>
        </body>
        </html>
        """;

    public static string Text(string text) => WebUtility.HtmlEncode(text);

    public static string Time(DateTimeOffset time) => time.UtcDateTime.ToString("d MMM yyyy, HH:mm 'UTC'", CultureInfo.InvariantCulture);

    public static string Celsius(double value) => value.ToString("0.0#' °C'", CultureInfo.InvariantCulture).Replace('-', '−');

    public static string Meaning(Mode mode) => mode switch
    {
        Mode.Monitor => "The agent only reads. The unit's own controller is in charge.",
        Mode.Supervise => "The agent steers the unit's own controller, by set point and fan mode.",
        _ => "The agent drives the compressor, valves, fans and heater.",
    };

    public static string Section(string title, IEnumerable<string> parts) =>
        string.Concat(parts) is { Length: > 0 } body ? $"<section><h2>{title}</h2>{body}</section>" : "";

    public static IEnumerable<string> Lines(params (string Label, string? Value)[] lines) => lines
        .Where(line => !string.IsNullOrEmpty(line.Value))
        .Select(line => $"<p><span class=\"label\">{line.Label}</span>{Text(line.Value!)}</p>");
}
