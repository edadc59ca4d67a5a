using PdfSharp.Drawing;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Inspections;
using Reefer.Models.Faults;

namespace Reefer.Reports.Pdf;

/// <summary>The verdict of an inspection on paper. Each container begins a page.</summary>
internal static class CertificatePdf
{
    public static void Write(
        IEnumerable<(string Container, Inspection Inspection, IReadOnlyList<Finding> Findings)> containers, Stream output)
    {
        using var pages = new Pages("Inspection certificate");
        foreach (var (container, inspection, findings) in containers)
        {
            pages.Title("Inspection certificate", container);
            pages.Body(
                inspection.Issued is { } issued ? $"From its running up to {Words.Time(issued)} UTC." : "It has not been seen running.");
            var verdict = VerdictNames.Of(inspection.Verdict);
            pages.Banner(verdict, $"{Meaning(inspection)} {inspection.Note}", InkOf(verdict).GetValueOrDefault());
            pages.Heading("Checks");
            pages.Table(
                [("Check", 0.15, false), ("Result", 0.12, false), ("Evidence", 0.73, false)],
                inspection.Checks.Select(check => (string[])[Spelt(check.Name), VerdictNames.Of(check.Verdict), check.Detail]),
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
        { Verdict: Verdict.Passed, Expires: { } expires } =>
            $"Every check has recent evidence. This holds until {Words.Time(expires)} UTC, unless a fault is found before.",
        { Verdict: Verdict.Failed } => "It needs a repair before its next trip.",
        _ => "The evidence is lacking or in doubt, so this does not replace a pre-trip inspection.",
    };

    private static string Spelt(string name) => char.ToUpperInvariant(name[0]) + name[1..].Replace('-', ' ');

    private static XColor? InkOf(string text) =>
        text switch { "PASSED" => Inks.Good, "CHECK" => Inks.Doubtful, "FAILED" => Inks.Bad, _ => null };
}
