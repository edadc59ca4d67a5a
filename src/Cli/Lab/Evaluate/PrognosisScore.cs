using MathNet.Numerics.Statistics;

namespace Reefer.Cli.Lab.Evaluate;

/// <summary>How the days to failure fared on units whose fault keeps growing.</summary>
/// <param name="Warned">Of those that failed, the ones on which a finding had stood before.</param>
/// <param name="WronglyDoomed">Of those that held, the ones that outlasted the far end of some range.</param>
internal sealed record PrognosisScore(
    int Failed, int Warned, double? MedianWarningDays, int Held, int WronglyDoomed, IReadOnlyList<Lead> Leads,
    IReadOnlyList<Foresight> Units)
{
    private static readonly int[] DaysAhead = [7, 3, 1];

    public static PrognosisScore Of(IReadOnlyList<Foresight> units)
    {
        // A unit that was too small for its cargo before its fault began has nothing to foretell.
        units = [.. units.Where(unit => !(unit.Failed < unit.Truth.Onset))];
        var failed = units.Where(unit => unit.Failed is not null).ToList();
        var warnings = failed.Where(unit => unit.Forecasts.Count > 0).Select(unit => DaysLeft(unit, unit.Forecasts[0])).ToList();
        return new(
            failed.Count,
            warnings.Count,
            Median(warnings),
            units.Count - failed.Count,
            units.Count(unit => unit.Failed is null && unit.Forecasts.Any(forecast => forecast.Days?.Most < DaysLeft(unit, forecast))),
            [.. DaysAhead.Select(days => LeadOf(failed, days))],
            units);
    }

    public void Write(TextWriter text)
    {
        text.WriteLine($"""
            Of {Units.Count} units with a growing fault, {Failed} lost their set point.
            {Warned} of these had a finding before, a median of {MedianWarningDays ?? 0} days ahead.
            Of the {Held} that held it, {WronglyDoomed} outlasted the far end of a range.

            """);
        TextTable.Write(
            text,
            "The range that stood so many days before the failure",
            ["Days before", "Units with one", "Failed within it", "Sooner", "Later", "Median near end", "With a far end", "Its median"],
            Leads.Select(lead => (object?[])
                [lead.Days, lead.Ranges, lead.Within, lead.Sooner, lead.Later, lead.MedianLeastDays, lead.Closed, lead.MedianMostDays]));
    }

    private static double DaysLeft(Foresight unit, Forecast forecast) => ((unit.Failed ?? unit.End) - forecast.Time).TotalDays;

    private static double? Median(List<double> values) => values.Count > 0 ? Math.Round(values.Median(), 1) : null;

    private static Lead LeadOf(List<Foresight> failed, int days)
    {
        var ranges = (
            from unit in failed
            let forecast = unit.Forecasts.LastOrDefault(forecast => DaysLeft(unit, forecast) >= days)
            where forecast?.Days is not null && DaysLeft(unit, forecast) < days + 1
            select (forecast.Days!.Least, forecast.Days.Most, Left: DaysLeft(unit, forecast))).ToList();
        var (sooner, later) = (ranges.Count(range => range.Left < range.Least), ranges.Count(range => range.Left > range.Most));
        var farEnds = ranges.Select(range => range.Most).OfType<double>().ToList();
        return new(
            days, ranges.Count, ranges.Count - sooner - later, sooner, later, Median([.. ranges.Select(range => range.Least)]),
            farEnds.Count, Median(farEnds));
    }
}

/// <summary>One range from each unit, as it stood <paramref name="Days"/> before the failure.</summary>
/// <param name="Sooner">The unit failed before the near end, which is the error that costs a cargo.</param>
/// <param name="Closed">Ranges with a far end.</param>
internal sealed record Lead(
    int Days, int Ranges, int Within, int Sooner, int Later, double? MedianLeastDays, int Closed, double? MedianMostDays);
