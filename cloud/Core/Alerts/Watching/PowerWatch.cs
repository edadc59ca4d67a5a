using System.Text.Json.Serialization;
using Reefer.Telemetry.Samples;
using static System.FormattableString;

namespace Reefer.Cloud.Core.Alerts.Watching;

/// <summary>Watches for a power cut that outlasts a crane lift or a truck leg, while there may be a cargo.</summary>
internal sealed class PowerWatch
{
    // A unit that trips again within minutes has cooled nothing, and the cut goes on.
    private static readonly TimeSpan Restored = TimeSpan.FromMinutes(15);

    private const double WorseAfterLimits = 3;

    // A cargo holds the air near its own temperature for days. In an empty box it goes most of the way to the weather's within hours.
    private const double EmptyShare = 2.0 / 3, TellingK = 8;

    [JsonInclude]
    public Alert? Open { get; private set; }

    [JsonInclude]
    private DateTimeOffset? Since { get; set; }

    [JsonInclude]
    private DateTimeOffset? BackSince { get; set; }

    [JsonInclude]
    private AlertPlace? Place { get; set; }

    [JsonInclude]
    private double? WarmestC { get; set; }

    /// <param name="place">Where it was last seen.</param>
    public void Follow(in Sample sample, AlertPlace? place, Service service, Terms terms, List<Alert> ended)
    {
        var time = sample.Time;
        if (service.OffSince is not { } offSince)
        {
            BackSince = Since is null ? null : BackSince ?? time;
            if (time - BackSince >= Restored)
            {
                End(time, hasLapsed: false, ended);
                (Since, BackSince, Place, WarmestC) = (null, null, null, null);
            }

            return;
        }

        (Since, BackSince, Place) = (Since ?? offSince, null, Place ?? place);
        WarmestC = Nullable.Compare(sample[Channel.ReturnC], WarmestC) > 0 ? sample[Channel.ReturnC] : WarmestC;
        service.LooksEmpty |= sample[Channel.Door] > 0 || (Open is null && HasWarmedLikeAnEmptyBox(sample));
        var (off, limit) = (time - Since.Value, TimeSpan.FromHours(terms.Limits.PowerCutHours));
        if (!service.Matters(time, off, terms))
        {
            End(time, hasLapsed: true, ended);
        }
        else if (off >= limit || Open is not null)
        {
            Open = Described(Open ?? terms.Raise(AlertKind.PowerCut, null, Since.Value, time, sample), off >= WorseAfterLimits * limit);
        }

        Alert Described(Alert alert, bool isWorse)
        {
            var isBooked = service.IsOnTrip(time, terms);
            var lasted = $"The unit had been without power for {Spoken.Duration(alert.Raised - alert.Since)}.";
            return alert with
            {
                Severity = (isBooked ? AlertSeverity.Alarm : AlertSeverity.Warning) + (isWorse ? 1 : 0),
                Place = Place,
                PeakC = WarmestC,
                Evidence = WarmestC is null ? [lasted] : [lasted, Invariant($"The return air has reached {WarmestC:F1} °C.")],
                Advice = isBooked ? "Have it plugged in." : "No trip is entered for it. If it holds a cargo, have it plugged in.",
            };
        }
    }

    private static bool HasWarmedLikeAnEmptyBox(in Sample sample) =>
        sample[Channel.AmbientC] - sample[Channel.SetpointC] is >= TellingK and var spanK
        && sample[Channel.ReturnC] - sample[Channel.SetpointC] >= EmptyShare * spanK
        && !(Alert.CargoOf(sample) - sample[Channel.SetpointC] < EmptyShare * spanK && sample[Channel.Cargo1C] is not null);

    private void End(DateTimeOffset time, bool hasLapsed, List<Alert> ended)
    {
        if (Open is not null)
        {
            ended.Add(Open with { Cleared = time, Lapsed = hasLapsed });
        }

        Open = null;
    }
}
