using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry;

namespace Reefer.Cli.Diagnose;

internal static class InspectionText
{
    public static void Write(Inspection inspection, TextWriter text)
    {
        var expiry = inspection is { Verdict: Verdict.Passed, Expires: { } expires } ? $", until {IsoTime.Format(expires)}" : "";
        var trip = inspection.NextTrip?.Start is { } start ? $", for the trip of {IsoTime.Format(start)}" : "";
        text.WriteLine($"  Inspection: {VerdictNames.Of(inspection.Verdict)}{expiry}{trip}");
        foreach (var check in inspection.Checks)
        {
            text.WriteLine($"    {VerdictNames.Of(check.Verdict),-7}{check.Name,-13}{check.Detail}");
        }

        if (inspection.SelfTest.Count > 0)
        {
            text.WriteLine($"    A self-test may bring what is lacking. Its parts: {string.Join(", ", inspection.SelfTest)}.");
        }

        text.WriteLine($"    {inspection.Note}");
    }
}
