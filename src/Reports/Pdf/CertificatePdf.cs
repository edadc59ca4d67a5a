using PdfSharp.Drawing;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Inspections;
using Reefer.Models.Faults;

namespace Reefer.Reports.Pdf;

/// <summary>The verdict of an inspection on paper. Each container begins a page.</summary>
internal static class CertificatePdf
{
    /// <param name="now">The time at which the verdicts hold, where that is not the end of their samples.</param>
    public static void Write(
        IEnumerable<(string Container, Inspection Inspection, IReadOnlyList<Finding> Findings)> containers,
        Stream output,
        DateTimeOffset? now = null)
    {
        using var pages = new Pages("Inspection certificate");
        foreach (var (container, inspection, findings) in containers)
        {
            pages.Title("Inspection certificate", container);
            pages.Facts(
                ("Last seen running, UTC", inspection.Issued is { } issued ? Words.Time(issued) : "Never"),
                ("Holds until, UTC", inspection is { Verdict: Verdict.Passed, Expires: { } expires } ? Words.Time(expires) : null),
                ("Judged for", inspection.NextTrip is { } next
                    ? $"{Words.Celsius(next.SetpointC)} in air of {Words.Celsius(next.WorstAmbientC)}"
                    : null),
                ("Printed, UTC", now is { } printed ? Words.Time(printed) : null));
            var verdict = VerdictNames.Of(inspection.Verdict);
            pages.Banner(verdict, $"{Meaning(inspection)} {inspection.Note}", InkOf(verdict).GetValueOrDefault());
            pages.Heading("Checks");
            pages.Table(
                [("Check", 0.15, false), ("Result", 0.12, false), ("Evidence", 0.73, false)],
                inspection.Checks.Select(check => (string[])[Words.Spelt(check.Name), VerdictNames.Of(check.Verdict), check.Detail]),
                InkOf);
            foreach (var finding in findings.Where(finding => finding.Cleared is null))
            {
                pages.Heading($"Found: {FaultNames.Of(finding.Fault).Replace('-', ' ')}");
                pages.Body($"Since {Words.Time(finding.Since)} UTC. {string.Join(' ', finding.Evidence)}");
                pages.Body(finding.Advice);
            }

            pages.Heading("Visual inspection");
            pages.Small("Structure, doors, drains, power cable and cleanliness are for a person to inspect.");
            var y = pages.Take(54) + 38;
            foreach (var (at, label) in ((string[])["Name", "Date", "Signature"]).Index())
            {
                var x = Pages.Left + (at * (Pages.Width + 16) / 3);
                pages.Canvas.DrawLine(new XPen(Inks.Muted, 0.5), x, y, x + ((Pages.Width - 32) / 3), y);
                pages.Canvas.DrawString(label, Typeface.Of(7.5), new XSolidBrush(Inks.Muted), x, y + 10);
            }
        }

        pages.Save(output);
    }

    private static string Meaning(Inspection inspection) => inspection switch
    {
        { Verdict: Verdict.Passed } => "Every check has recent evidence. A fault that is found later ends this certificate.",
        { Verdict: Verdict.Failed } => "It needs a repair before its next trip.",
        _ => "The evidence is lacking or in doubt, so this does not replace a pre-trip inspection.",
    };

    private static XColor? InkOf(string text) =>
        text switch { "PASSED" => Inks.Good, "CHECK" => Inks.Doubtful, "FAILED" => Inks.Bad, _ => null };
}
