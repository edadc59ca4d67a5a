using System.Globalization;
using System.Text.RegularExpressions;
using Reefer.Telemetry.Messages;

namespace Reefer.Control.Events;

/// <summary>
/// A plan, read back from the sentences in which <see cref="Briefings"/> has told it. Released agents send no other form.
/// </summary>
/// <param name="Spans">The times of cooling and heating. A briefing names only the first few.</param>
/// <param name="KnownUntil">The end of the last span if there are more, and otherwise of the plan.</param>
internal sealed partial record ToldPlan(
    DateTimeOffset Made, DateTimeOffset Until, DateTimeOffset KnownUntil, IReadOnlyList<ToldSpan> Spans, string Text)
{
    /// <summary>Null for another event, or a plan in another gateway's words.</summary>
    public static ToldPlan? Of(UnitEvent told)
    {
        if (told.Kind != "plan" || Opening().Match(told.Text) is not { Success: true } opening)
        {
            return null;
        }

        // The plan was made in the minute before it was told.
        var start = NextAt(told.Time.AddHours(-1), opening.Groups["from"]);
        var until = start.AddHours(Number(opening.Groups["hours"]));
        List<ToldSpan> spans = [];
        foreach (var groups in Span().Matches(told.Text).Select(span => span.Groups))
        {
            var from = NextAt(spans.Count == 0 ? start : spans[^1].To, groups["from"]);
            var watts = 1000 * Number(groups["kw"]) * (groups["work"].Value == "heat" ? -1 : 1);
            spans.Add(new ToldSpan(from, NextAt(from.AddMinutes(1), groups["to"]), Math.Round(watts)));
        }

        var hasMore = spans.Count > 0 && told.Text.Contains(" times more.", StringComparison.Ordinal);
        return new ToldPlan(told.Time, until, hasMore ? spans[^1].To : until, spans, told.Text);
    }

    private static double Number(Group digits) => double.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    private static DateTimeOffset NextAt(DateTimeOffset earliest, Group clock)
    {
        var time = new DateTimeOffset(earliest.UtcDateTime.Date + TimeSpan.Parse(clock.ValueSpan, CultureInfo.InvariantCulture), default);
        return time.AddMinutes(1) <= earliest ? time.AddDays(1) : time;
    }

    [GeneratedRegex("^For (?<hours>[0-9]{1,2}) hours from (?<from>([01][0-9]|2[0-3]):[0-5][0-9]) UTC: ")]
    private static partial Regex Opening();

    [GeneratedRegex("(?<work>cool|heat) (?<from>([01][0-9]|2[0-3]):[0-5][0-9]) to (?<to>([01][0-9]|2[0-3]):[0-5][0-9]) "
        + @"at (?<kw>[0-9]{1,2}\.[0-9]) kW")]
    private static partial Regex Span();
}

/// <param name="CoolingW">The mean. Negative for heating.</param>
internal sealed record ToldSpan(DateTimeOffset From, DateTimeOffset To, double CoolingW);
