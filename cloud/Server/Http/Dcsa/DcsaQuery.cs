using Microsoft.AspNetCore.Http;
using Reefer.Cloud.Core.Exports;
using Reefer.Cloud.Core.Ingest;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Http.Dcsa;

/// <summary>The parameters of the standard's list of events.</summary>
/// <param name="IsByContainer">The containers come one after another, each in the order of time.</param>
/// <param name="MatchesNothing">It asks for what we do not have, such as a booking's reference.</param>
internal sealed record DcsaQuery(
    EventFilter Filter, ContainerNumber? Container, bool IsByContainer, bool MatchesNothing, int Limit, EventPlace? After)
{
    public const string Created = "eventCreatedDateTime", Happened = "eventDateTime", Codes = "reeferEventTypeCodes";
    public const string Equipment = "equipmentReference", Booking = "carrierBookingReference", Sort = "sort", Cursor = "cursor";

    private static readonly string[] Operators = ["", ":eq", ":gte", ":gt", ":lte", ":lt"];

    public static IReadOnlyList<string> Times { get; } =
        [.. ((string[])[Created, Happened]).SelectMany(_ => Operators, (name, comparison) => name + comparison)];

    public static IReadOnlyList<string> Others { get; } = [Codes, Equipment, Booking, "limit", Sort, Cursor];

    /// <exception cref="BadInputException">A parameter is not known, or cannot be used.</exception>
    public static DcsaQuery Parse(IQueryCollection query)
    {
        // A filter that is misspelt must not give all events.
        if (query.Keys.Except(Times).Except(Others).FirstOrDefault() is { } unknown)
        {
            throw new BadInputException($"{Quoted.Text(unknown)} is not a parameter of this list. /openapi/v1.json has them.");
        }

        var codes = query[Codes].ToString().Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (codes.FirstOrDefault(code => code is not (DcsaEvent.Measured or DcsaEvent.Adjusted)) is { } wrong)
        {
            throw new BadInputException($"{Codes} has {Quoted.Text(wrong)}. Give MEAS, ADJU or MEAS,ADJU.");
        }

        bool Wants(string code) => codes.Length == 0 || codes.Contains(code);
        var (isByContainer, isNewestFirst) = Order(query[Sort].ToString());
        var time = Times.SelectMany(name => query[name], Bounds).Aggregate(TimeRange.All as TimeRange?, (all, one) => all?.Shared(one));
        return new(
            new(time ?? TimeRange.All, Wants(DcsaEvent.Measured), Wants(DcsaEvent.Adjusted), isNewestFirst),
            query[Equipment].ToString() is [_, ..] number ? ContainerNumber.Parse(number) : null,
            isByContainer,
            time is null || query[Booking].ToString() != "",
            Page.Limit(query["limit"]),
            Page.Position<EventPlace>(query[Cursor]));
    }

    // Samples have whole milliseconds. A + that is not escaped arrives as a space, as in the standard's own examples.
    private static TimeRange Bounds(string name, string? text)
    {
        var time = Query.Time(name, text is [.., ' ', _, _, ':', _, _] && text.Contains('T') ? $"{text[..^6]}+{text[^5..]}" : text);
        if (time is null)
        {
            return TimeRange.All;
        }

        var ticks = Math.Clamp(time.Value.UtcTicks, TimeSpan.TicksPerDay, TimeRange.All.To.UtcTicks - TimeSpan.TicksPerDay);
        var floor = new DateTimeOffset(ticks - (ticks % TimeSpan.TicksPerMillisecond), TimeSpan.Zero);
        var ceiling = floor.UtcTicks == ticks ? floor : floor.AddMilliseconds(1);
        return name.Split(':')[^1] switch
        {
            "gte" => TimeRange.All with { From = ceiling },
            "gt" => TimeRange.All with { From = floor.AddMilliseconds(1) },
            "lte" => TimeRange.All with { To = floor },
            "lt" => TimeRange.All with { To = ceiling.AddMilliseconds(-1) },
            _ => new(ceiling, floor),
        };
    }

    private static (bool IsByContainer, bool IsNewestFirst) Order(string sort)
    {
        var keys = sort.Replace(Created, Happened, StringComparison.Ordinal).Replace(":ASC", "", StringComparison.Ordinal)
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Distinct().ToArray();
        const string Newest = Happened + ":DESC";
        return keys switch
        {
            [] or [Happened] or [Happened, Equipment] => (false, false),
            [Newest] => (false, true),
            [Equipment] or [Equipment, Happened] => (true, false),
            [Equipment, Newest] => (true, true),
            _ => throw new BadInputException(
                $"{Sort} is {Quoted.Text(sort)}. Give {Happened} or {Created}, with :DESC if wanted, after {Equipment} or alone."),
        };
    }
}
