using System.Text.Json.Serialization;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Alerts.Watching;

/// <summary>Decides when to judge, and which air: the one that the unit holds, and each zone alone.</summary>
internal sealed class Excursions
{
    // After a defrost the air sensors read the coil for a while. One that goes on for longer than any should excuses nothing.
    private static readonly TimeSpan Settling = TimeSpan.FromMinutes(30), LongestDefrost = TimeSpan.FromHours(2);

    // So they do the outside air after a door is shut. Doors that stay open, or keep opening, are excused for no longer than this.
    private static readonly TimeSpan LongestLoading = TimeSpan.FromHours(1);

    // Our safety layer starts the fans after four hours.
    private static readonly TimeSpan LongestRest = TimeSpan.FromHours(4.5);

    /// <summary>By zone; 0 for a unit that has none.</summary>
    [JsonInclude]
    private Dictionary<int, AirWatch> Watches { get; set; } = [];

    /// <summary>Of the zones, or as 0 of a truck, that have been without a reading.</summary>
    [JsonInclude]
    private Dictionary<int, ProbeWatch> Probes { get; set; } = [];

    [JsonInclude]
    private DateTimeOffset? DefrostSince { get; set; }

    [JsonInclude]
    private DateTimeOffset? LastDefrost { get; set; }

    [JsonInclude]
    private DateTimeOffset? DoorSince { get; set; }

    [JsonInclude]
    private DateTimeOffset? LastDoor { get; set; }

    [JsonInclude]
    private DateTimeOffset? RestingSince { get; set; }

    public IEnumerable<Alert> Open() =>
        Watches.Values.Select(watch => watch.Open).Concat(Probes.Values.Select(probe => probe.Open)).OfType<Alert>();

    /// <param name="step">Since the sample before.</param>
    public void Follow(in Sample sample, TimeSpan step, Service service, Terms terms, List<Alert> ended)
    {
        var time = sample.Time;
        var defrosts = sample[Channel.Defrost] > 0;
        if (defrosts)
        {
            (DefrostSince, LastDefrost) = (time - LastDefrost < Settling + step ? DefrostSince : time, time);
        }

        if (sample[Channel.Door] > 0)
        {
            (DoorSince, LastDoor) = (time - LastDoor < Settling + step ? DoorSince : time, time);
        }

        var isSettling = (time - LastDefrost < Settling && time - DefrostSince < LongestDefrost + Settling)
            || (time - LastDoor < Settling && time - DoorSince < LongestLoading);
        var rests = sample[Channel.EvaporatorFan] == 0 && sample[Channel.CompressorHz] is not > 0 && !defrosts;
        RestingSince = rests ? RestingSince ?? time : null;
        var isBooked = service.IsOnTrip(time, terms);

        // A truck's thermostat stops the fans too, and goes by the return air meanwhile. Warm and unbooked, it may be switched off.
        var isReadAtRest = sample.IsOfOtherKind && (isBooked || sample[Channel.ReturnC] < sample[Channel.SetpointC]);

        // With a cargo booked, a unit that has been switched off is judged like one that fails to cool. Without, it is just off.
        var stoppedSince = service.OffSince ?? (!isBooked && !isReadAtRest && time - RestingSince > LongestRest ? RestingSince : null);
        if (stoppedSince is not null || (!isBooked && sample[Channel.Door] > 0 && service.IsDelivered(time, terms)))
        {
            var isOver = !service.MayBeLaden(time, time - (stoppedSince ?? time), terms);
            foreach (var watch in Watches.Values)
            {
                watch.ExpectPullDown();
                Keep(isOver && watch.End(time) is { } open ? open with { Lapsed = true } : null, ended);
            }

            foreach (var probe in Probes.Values)
            {
                Keep(isOver && probe.End(time) is { } open ? open with { Lapsed = true } : null, ended);
            }
        }
        else if (!isSettling && (isReadAtRest || !(time - RestingSince <= LongestRest)))
        {
            Judge(sample, step, isBooked ? service.Booked(time, terms)!.SetpointC : null, terms, ended);
        }
    }

    private static void Keep(Alert? alert, List<Alert> ended)
    {
        if (alert is not null)
        {
            ended.Add(alert);
        }
    }

    private void Judge(in Sample sample, TimeSpan step, double? bookedC, Terms terms, List<Alert> ended)
    {
        if (!sample.HasZones)
        {
            if ((sample[Channel.SetpointC] ?? bookedC) is { } setpointC && sample[sample.ControlledAir(setpointC)] is { } airC)
            {
                Keep(Of(0).Follow(sample, new Air(null, airC, setpointC), step, terms), ended);
            }

            if (sample.IsOfOtherKind)
            {
                FollowProbe(sample, null, step, terms, ended);
            }

            return;
        }

        foreach (var zone in Zone.All)
        {
            if (sample[zone.On] == 0)
            {
                Keep(Watches.GetValueOrDefault(zone.Number)?.End(sample.Time), ended);
                Keep(Probes.GetValueOrDefault(zone.Number)?.End(sample.Time), ended);
                continue;
            }

            if (sample[zone.SetpointC] is { } setpointC && sample[zone.AirC] is { } airC)
            {
                Keep(Of(zone.Number).Follow(sample, new Air(zone.Number, airC, setpointC), step, terms), ended);
            }

            if (zone.IsOn(sample))
            {
                FollowProbe(sample, zone, step, terms, ended);
            }
        }
    }

    private void FollowProbe(in Sample sample, Zone? zone, TimeSpan step, Terms terms, List<Alert> ended)
    {
        var number = zone?.Number ?? 0;
        if (sample[zone?.AirC ?? Channel.ReturnC] is null)
        {
            Probes.TryAdd(number, new());
        }

        Keep(Probes.GetValueOrDefault(number)?.Follow(sample, zone, step, terms), ended);
    }

    private AirWatch Of(int zone) => Watches.TryGetValue(zone, out var watch) ? watch : Watches[zone] = new();
}
