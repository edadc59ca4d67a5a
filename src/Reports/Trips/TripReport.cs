using Reefer.Models.Hold.Pallets;

namespace Reefer.Reports.Trips;

/// <summary>What a trip's temperatures come to.</summary>
/// <param name="SetpointC">The first, if the record has several. Null where each zone has its own.</param>
/// <param name="Excursions">Null without a set point, when none can be looked for.</param>
/// <param name="Unjudged">Of the zones of a multi-temperature unit.</param>
internal sealed record TripReport(
    string Container,
    DateTimeOffset First,
    DateTimeOffset Last,
    IReadOnlyList<ChannelSummary> Channels,
    double? SetpointC,
    double? ToleranceK,
    IReadOnlyList<Excursion>? Excursions,
    IReadOnlyList<Gap> Gaps,
    IReadOnlyList<Treatment> ColdTreatments,
    IReadOnlyList<UnjudgedSpell> Unjudged)
{
    /// <summary>Null unless the kind of cargo is known.</summary>
    public CargoQuality? Quality { get; init; }

    public static TripReport Of(TripRecord record, Band? band, IEnumerable<(double LimitC, double Days)> schedules) => new(
        record.Container,
        record.Times[0],
        record.Times[^1],
        [.. record.Series.Select(ChannelSummary.Of)],
        band?.Setpoints is [var first, ..] ? first.Celsius : null,
        band?.ToleranceK,
        band is null ? null : Excursion.In(record, band),
        Gap.In(record.Times),
        [.. schedules.Select(schedule => Treatment.Of(record, schedule.LimitC, schedule.Days))],
        UnjudgedSpell.In(record));
}
