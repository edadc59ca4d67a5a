using System.Text.Json.Serialization;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Alerts.Watching;

/// <summary>
/// Watches for a truck, or a zone that is on, that reports no air. No excursion can show there, and no twin looks for the sensor's fault.
/// </summary>
internal sealed class ProbeWatch
{
    public const string Advice = "Measure the cargo's temperature by hand, and check the air probe and its cable.";

    // No sample stands for more than this.
    private const double LongestStepMinutes = 30;

    // A loose contact is one alert.
    private const double CalmMinutes = 30;

    [JsonInclude]
    public Alert? Open { get; private set; }

    [JsonInclude]
    private DateTimeOffset? Since { get; set; }

    [JsonInclude]
    private double BlindMinutes { get; set; }

    [JsonInclude]
    private double ReadMinutes { get; set; }

    /// <returns>The alert that was open.</returns>
    public Alert? End(DateTimeOffset time)
    {
        var ended = Open is null ? null : Open with { Cleared = time };
        (Open, Since, BlindMinutes, ReadMinutes) = (null, null, 0, 0);
        return ended;
    }

    /// <param name="zone">Null for a truck's return air.</param>
    /// <returns>The alert that this sample clears.</returns>
    public Alert? Follow(in Sample sample, Zone? zone, TimeSpan step, Terms terms)
    {
        var minutes = Math.Min(step.TotalMinutes, LongestStepMinutes);
        if (sample[zone?.AirC ?? Channel.ReturnC] is not null)
        {
            ReadMinutes += minutes;
            return Open is null || ReadMinutes >= CalmMinutes ? End(sample.Time) : null;
        }

        (BlindMinutes, ReadMinutes) = (Since is null ? 0 : BlindMinutes + minutes, 0);
        Since ??= sample.Time;
        if (Open is null && BlindMinutes >= terms.Limits.ExcursionMinutes)
        {
            var what = zone is null ? "The unit was on, and had reported no return" : $"Zone {zone?.Number} was on, and had reported no";
            Open = terms.Raise(AlertKind.Excursion, zone?.Number, Since.Value, sample.Time, sample) with
            {
                SetpointC = sample[zone?.SetpointC ?? Channel.SetpointC],
                Evidence = [$"{what} air for {Spoken.Duration(sample.Time - Since.Value)}."],
                Advice = Advice,
            };
        }

        return null;
    }
}
