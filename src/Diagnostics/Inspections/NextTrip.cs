using Reefer.Telemetry.Trips;

namespace Reefer.Diagnostics.Inspections;

/// <summary>The hardest duty that a unit is inspected for.</summary>
/// <param name="Start">Of the booked trip; null when none is booked.</param>
internal sealed record NextTrip(double SetpointC, double WorstAmbientC, DateTimeOffset? Start)
{
    // The trade rates a reefer with its box at 0 °F in air at 100 °F.
    private const double RatingSetpointC = -18, RatingAmbientC = 38;

    /// <summary>What the booking leaves open is taken as the rating point, or as the last trip where that was harder.</summary>
    public static NextTrip Of(Trip? booked, Trip? last) => new(
        booked?.SetpointC ?? Math.Min(last?.SetpointC ?? RatingSetpointC, RatingSetpointC),
        booked?.WorstAmbientC ?? Math.Ceiling(Math.Max(last?.WorstAmbientC ?? RatingAmbientC, RatingAmbientC)),
        booked?.Start);
}
