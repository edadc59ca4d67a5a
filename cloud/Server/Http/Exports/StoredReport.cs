using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Reefer.Cloud.Core.Customers;
using Reefer.Cloud.Core.Exports;
using Reefer.Cloud.Core.Ingest;
using Reefer.Reports.Trips;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Server.Http.Exports;

/// <summary>A trip report from the samples that the shore keeps.</summary>
/// <param name="Trip">Null for one between two times.</param>
internal sealed record StoredReport(TripReport Report, TripRecord Record, Band? Band, Trip? Trip)
{
    /// <summary>Nearly two years at one a minute.</summary>
    private const int MostSamples = 1_000_000;

    private static readonly TimeSpan UsualLength = TimeSpan.FromDays(30);

    /// <exception cref="ProblemException">There is no such trip, or no temperature in its time.</exception>
    public static async Task<StoredReport> ReadAsync(
        ContainerHistory history, ReportQuery query, DateTimeOffset now, CancellationToken cancellation)
    {
        var terms = ReportTerms.Parse(query.SetpointC, query.ToleranceK, query.Treatment ?? []);
        var (range, trip) = Period(history, query, history.Latest?.Time ?? now);
        var samples = history.SamplesAsync(range, cancellation).Select(Sample (sample, index) => index < MostSamples
            ? sample
            : throw new BadInputException($"That time holds over {MostSamples} samples. Ask for a shorter one, with from and to."));
        var end = range.To < now ? range.To : now;
        var record = await TripRecord.OfAsync(history.Container.Value, samples) ?? throw new ProblemException(
            StatusCodes.Status404NotFound,
            $"There is no temperature of {history.Container} from {IsoTime.Format(range.From)}"
            + $"{(end > range.From ? $" to {IsoTime.Format(end)}" : "")}. Ask for another time or trip.");

        // A part of a trip has that trip's booking, but cannot show whether its treatment was completed.
        var booking = trip ?? history.Trips.LastOrDefault(leg => leg.Time.From <= record.Times[0] && record.Times[^1] <= leg.Time.To);
        var sent = booking is null ? null : await history.TreatmentAsync(booking, cancellation);
        var schedules = terms.Schedules.Count == 0 && trip is not null && sent is { LimitC: { } limitC, Days: { } days }
            ? [(limitC, days)]
            : terms.Schedules;

        // A treatment holds the cargo colder than it was booked, as the unit's own set point shows.
        var isTreated = schedules.Count > 0 || sent is not null;
        var bookedC = isTreated && record[Channel.SetpointC] is not null ? null : booking?.Trip.SetpointC;
        var band = Band.Of(record, terms.SetpointC ?? bookedC, terms.ToleranceK);
        var report = TripReport.Of(record, band, schedules) with
        {
            Quality = ShelfLife.Named(trip?.Trip.Cargo) is { } life ? TripQuality.Of(record, life, trip?.Trip.CargoKg) : null,
        };
        return new(trip is null ? report : report with { Gaps = Gap.In(record.Times, range.From, end) }, record, band, trip?.Trip);
    }

    private static (TimeRange Range, Leg? Trip) Period(ContainerHistory history, ReportQuery query, DateTimeOffset newest)
    {
        var (from, to) = (Query.Time("from", query.From), Query.Time("to", query.To));
        if (Query.Time("trip", query.Trip) is { } start)
        {
            // A time that is typed may lack the milliseconds of an inferred trip's start.
            var asked = history.Trips.LastOrDefault(leg => leg.Trip.Start.ToUnixTimeSeconds() == start.ToUnixTimeSeconds());
            return (from ?? to) is not null ? throw new BadInputException("Give trip, or from and to, but not both.")
                : asked is not null ? (asked.Time, asked)
                : throw new ProblemException(
                    StatusCodes.Status404NotFound,
                    $"No trip of {history.Container} starts at {IsoTime.Format(start)}. Its list of trips gives the starts.");
        }

        if ((from ?? to) is null && history.Trips.LastOrDefault(leg => leg.Time.From <= newest) is { } last)
        {
            return (last.Time, last);
        }

        // A customer's report covers one trip: the last that the time asked for touches.
        var range = Query.Recent(query.From, query.To, newest, UsualLength);
        return (history.Within(range).LastOrDefault(range), null);
    }
}

/// <param name="Trip">Its start.</param>
internal sealed record ReportQuery(
    [FromQuery(Name = "trip")] string? Trip,
    [FromQuery(Name = "from")] string? From,
    [FromQuery(Name = "to")] string? To,
    [FromQuery(Name = "setpoint_c")] string? SetpointC,
    [FromQuery(Name = "tolerance_k")] string? ToleranceK,
    [FromQuery(Name = "treatment")] string[]? Treatment);
