using System.Text.Json.Serialization;
using Reefer.Cloud.Core.Trips;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Core.Alerts.Watching;

/// <summary>Whether a container holds a cargo. An entered trip says so; without one, it is a guess from how the unit has run.</summary>
internal sealed class Service
{
    /// <summary>A box that is off or silent for so long, with no trip's end to go by, is taken to be empty.</summary>
    public static readonly TimeSpan LongestAway = TimeSpan.FromHours(72);

    // As for inferred trips: a longer break begins another run. A brief inspection or a self-test is shorter than the shortest.
    private static readonly TimeSpan LongestBreak = TimeSpan.FromHours(24), ShortestRun = TimeSpan.FromHours(3);

    /// <summary>The first sample with power of the present run.</summary>
    [JsonInclude]
    public DateTimeOffset? Began { get; private set; }

    [JsonInclude]
    public DateTimeOffset? LastPowered { get; private set; }

    /// <summary>The first sample without power; null while it has power.</summary>
    [JsonInclude]
    public DateTimeOffset? OffSince { get; private set; }

    /// <summary>Whether the samples have shown, since the power went, that the box is empty.</summary>
    [JsonInclude]
    public bool LooksEmpty { get; set; }

    public void Follow(in Sample sample)
    {
        if (IdleSpells.IsOff(sample))
        {
            OffSince ??= sample.Time;
        }
        else if (OffSince is null || sample[Channel.Mains] is not null || sample[Channel.PowerW] is not null)
        {
            // A gap in the samples is no break: the unit may have run on, out of reach.
            Began = Began is null || sample.Time - OffSince > LongestBreak || sample.Time - LastPowered > LongestAway ? sample.Time : Began;
            (LastPowered, OffSince, LooksEmpty) = (sample.Time, null, false);
        }
    }

    /// <summary>The entered trip that is under way. One without an end lasts as long as the run that began with it.</summary>
    public Trip? Booked(DateTimeOffset time, Terms terms) => terms.LastBegun(time) is { } trip
        && (trip.End is { } end ? time < end : Began < trip.Start + TripHistory.Overhang && time - LastPowered < LongestAway)
        ? trip
        : null;

    /// <summary>Whether the unit has run on the trip that is under way. Until it has, the box is waiting for its cargo.</summary>
    public bool IsOnTrip(DateTimeOffset time, Terms terms) => Booked(time, terms)?.Start <= LastPowered;

    /// <summary>Whether the run was for a trip that is over by then.</summary>
    public bool IsDelivered(DateTimeOffset time, Terms terms) =>
        terms.LastBegun(time)?.End is { } end && end <= time && end > Began && LastPowered - end < TripHistory.Overhang;

    /// <summary>Whether it would matter that the unit is off, or silent, at that time.</summary>
    /// <param name="away">For how long it has been.</param>
    public bool Matters(DateTimeOffset time, TimeSpan away, Terms terms) => IsOnTrip(time, terms)
        || (!terms.Limits.BookedOnly && LastPowered - Began >= ShortestRun && MayBeLaden(time, away, terms));

    public bool MayBeLaden(DateTimeOffset time, TimeSpan away, Terms terms) =>
        IsOnTrip(time, terms) || !(LooksEmpty || away >= LongestAway || IsDelivered(time, terms));
}
