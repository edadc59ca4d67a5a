using Reefer.Reports.Trips;

namespace Reefer.Reports.Pdf;

internal static class TripPdf
{
    private const int MostListed = 100;

    public static void Write(TripReport report, TripRecord record, Band? band, Stream output)
    {
        using var pages = new Pages($"Trip report, {report.Container}");
        pages.Title("Trip report", report.Container);
        var setpoint = band is null ? ""
            : $" Set point {Words.Celsius(report.SetpointC)}{(band.Setpoints.Count > 1 ? " at the start, and changed on the way" : "")}.";
        var length = Words.Duration((report.Last - report.First).TotalSeconds);
        pages.Body($"{Words.Time(report.First)} to {Words.Time(report.Last)} UTC, {length}.{setpoint}");
        var (headline, ink) = report switch
        {
            { Excursions: null } => ("Not judged", Inks.Muted),
            { Excursions.Count: > 0 } => ("Temperature left its band", Inks.Bad),
            { Gaps.Count: > 0 } => ("Temperature held, as far as recorded", Inks.Doubtful),
            _ => ("Temperature held", Inks.Good),
        };
        pages.Banner(headline, $"{Words.Excursions(report)} {Words.Gaps(report)}", ink);
        TripChart.Draw(pages, report, record, band);
        Temperatures(pages, report);
        Treatments(pages, report);
        List(
            pages,
            "Excursions",
            [("Temperature", 0.26, false), ("Kind", 0.09, false), ("From, UTC", 0.2, false), ("To, UTC", 0.2, false),
                ("Length", 0.13, true), ("Peak", 0.12, true)],
            [.. (report.Excursions ?? []).Select(one => (string[])
                [one.Name, one.Direction, Words.Time(one.Start), Words.Time(one.End), Words.Duration(one.DurationS),
                    Words.Celsius(one.PeakC)])]);
        List(
            pages,
            "Gaps",
            [("From, UTC", 0.35, false), ("To, UTC", 0.4, false), ("Length", 0.25, true)],
            [.. report.Gaps.Select(gap => (string[])[Words.Time(gap.Start), Words.Time(gap.End), Words.Duration(gap.DurationS)])]);
        pages.Save(output);
    }

    private static void Temperatures(Pages pages, TripReport report)
    {
        pages.Heading("Temperatures");
        pages.Table(
            [("Name", 0.35, false), .. ((string[])["Readings", "Lowest", "Highest", "Mean", "MKT"]).Select(head => (head, 0.13, true))],
            report.Channels.Select(one => (string[])
                [one.Name, Words.Count(one.Readings), .. ((double?[])[one.MinC, one.MaxC, one.MeanC, one.MktC]).Select(Words.Celsius)]));
        pages.Small(
            "MKT is the mean kinetic temperature, with ΔH/R = 10,000 K. Excursions are judged on the cargo probes and on the air "
            + "that the unit controls, outside defrosts. Frozen cargo has no lower limit.");
    }

    private static void Treatments(Pages pages, TripReport report)
    {
        if (report.ColdTreatments.Count > 0)
        {
            pages.Heading("Cold treatment");
            report.ColdTreatments.Select(Words.Treatment).ToList().ForEach(pages.Body);
            pages.Small("By the rules of 7 CFR 305.6. Only an authority certifies. The probes' calibration and placement are not checked.");
        }
    }

    private static void List(Pages pages, string heading, (string, double, bool)[] columns, List<string[]> rows)
    {
        if (rows.Count > 0)
        {
            pages.Heading(heading);
            pages.Table(columns, rows.Take(MostListed));
        }

        if (rows.Count > MostListed)
        {
            pages.Small($"{Words.Count(rows.Count - MostListed)} more are in the chart, and in the report's JSON.");
        }
    }
}
