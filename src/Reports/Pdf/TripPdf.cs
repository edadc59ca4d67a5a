using Reefer.Reports.Trips;
using Reefer.Telemetry.Trips;

namespace Reefer.Reports.Pdf;

internal static class TripPdf
{
    private const int MostListed = 100;

    /// <param name="trip">The one that the record is of, if it is known.</param>
    public static void Write(TripReport report, TripRecord record, Band? band, Stream output, Trip? trip = null)
    {
        using var pages = new Pages($"Trip report, {report.Container}");
        pages.Title("Trip report", report.Container);
        pages.Facts(
            ("First reading, UTC", Words.Time(report.First)),
            ("Last reading, UTC", Words.Time(report.Last)),
            ("Length", Words.Duration((report.Last - report.First).TotalSeconds)),
            ("Set point", band?.Setpoints.Count switch
            {
                null => "Not known",
                0 => "Each zone's own",
                1 => Words.Celsius(report.SetpointC),
                _ => $"{Words.Celsius(report.SetpointC)}, changed later",
            }),
            ("Cargo", trip?.Cargo),
            ("Weight", trip?.CargoKg is { } kg ? $"{Words.Count((long)kg)} kg" : null),
            ("Route", trip?.Route),
            ("Customer", trip?.Customer));
        var (headline, ink) = report switch
        {
            { Excursions: null } => ("Not judged", Inks.Muted),
            { Excursions.Count: > 0 } => ("Temperature left its band", Inks.Bad),
            { Gaps.Count: > 0 } => ("Temperature held, as far as recorded", Inks.Doubtful),
            { Unjudged.Count: > 0 } => ("Temperature held, as far as judged", Inks.Doubtful),
            _ => ("Temperature held", Inks.Good),
        };

        // One schedule that is met is enough, and none is what a reader must not miss.
        var isUntreated = report.ColdTreatments.Count > 0 && !report.ColdTreatments.Any(one => one.CriteriaMet);
        var treatment = report.ColdTreatments.Count == 0 ? "" : $" The criteria of cold treatment are {(isUntreated ? "not " : "")}met.";
        (headline, ink) =
            isUntreated && report.Excursions is not [_, ..] ? ("Cold treatment is not complete", Inks.Doubtful) : (headline, ink);
        string[] sentences = [Words.Excursions(report), Words.Gaps(report), .. Words.Unjudged(report)];
        pages.Banner(headline, string.Join(' ', sentences) + treatment, ink);
        TripChart.Draw(pages, report, record, band);
        Temperatures(pages, report);
        if (report.Quality is { } quality)
        {
            pages.Heading("Cargo quality");
            pages.Body(TripQuality.Describe(quality));
            pages.Small("By a model of the hold and of this kind of cargo. Variety, harvest, packing and stowage are not known to it.");
        }

        Treatments(pages, report);
        List(
            pages,
            "Excursions",
            [("Temperature", 0.26, false), ("Kind", 0.09, false), ("From, UTC", 0.2, false), ("To, UTC", 0.2, false),
                ("Length", 0.13, true), ("Peak", 0.12, true)],
            [.. (report.Excursions ?? []).Select(one => (string[])
                [Words.Name(one.Name), Words.Spelt(one.Direction), Words.Time(one.Start), Words.Time(one.End),
                    Words.Duration(one.DurationS), Words.Celsius(one.PeakC)])]);
        List(
            pages,
            "Gaps",
            [("From, UTC", 0.35, false), ("To, UTC", 0.4, false), ("Length", 0.25, true)],
            [.. report.Gaps.Select(gap => (string[])[Words.Time(gap.Start), Words.Time(gap.End), Words.Duration(gap.DurationS)])]);
        List(
            pages,
            "Zones that are not judged",
            [("Zone", 0.1, false), ("Why", 0.25, false), ("From, UTC", 0.2, false), ("To, UTC", 0.2, false), ("Length", 0.25, true)],
            [.. report.Unjudged.Select(one => (string[])
                [$"{one.Zone}", Words.Spelt(one.Reason), Words.Time(one.Start), Words.Time(one.End), Words.Duration(one.DurationS)])]);
        pages.Save(output);
    }

    private static void Temperatures(Pages pages, TripReport report)
    {
        pages.Heading("Temperatures");
        pages.Table(
            [("Name", 0.35, false), .. ((string[])["Readings", "Lowest", "Highest", "Mean", "MKT"]).Select(head => (head, 0.13, true))],
            report.Channels.Select(one => (string[])
                [Words.Name(one.Name), Words.Count(one.Readings),
                    .. ((double?[])[one.MinC, one.MaxC, one.MeanC, one.MktC]).Select(Words.Celsius)]));
        pages.Small(
            "MKT is the mean kinetic temperature, with ΔH/R = 10,000 K. Excursions are judged on the cargo probes and on the air "
            + "that the unit controls, outside defrosts. Frozen cargo has no lower limit.");
    }

    private static void Treatments(Pages pages, TripReport report)
    {
        if (report.ColdTreatments.Count > 0)
        {
            pages.Heading("Cold treatment");
            pages.Table(
                [("At or under", 0.24, false), ("Criteria", 0.12, false), ("Held from, UTC", 0.32, false), ("Days held", 0.16, true),
                    ("Warmest", 0.16, true)],
                report.ColdTreatments.Select(one => (string[])
                [
                    Signed($"{one.LimitC} °C for {one.Days} days"), one.CriteriaMet ? "Met" : "Not met",
                    one.Start is { } start ? Words.Time(start) : "–", Signed($"{one.HeldDays:F2}"),
                    one.WarmestC is null ? "–" : Signed($"{one.WarmestC:F2} °C"),
                ]),
                cell => cell switch { "Met" => Inks.Good, "Not met" => Inks.Bad, _ => null });
            report.ColdTreatments.Select(one => one.Reason).OfType<string>().Distinct().ToList().ForEach(pages.Body);
            pages.Small("By the rules of 7 CFR 305.6. Only an authority certifies. The probes' calibration and placement are not checked.");
        }
    }

    private static string Signed(FormattableString text) => FormattableString.Invariant(text).Replace('-', '−');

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
