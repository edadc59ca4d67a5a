using System.Text.Json.Serialization;
using Reefer.Telemetry.Samples;
using static System.FormattableString;

namespace Reefer.Cloud.Core.Alerts.Watching;

/// <summary>
/// Watches one controlled temperature for excursions. Time outside the band fills a store, and time well inside drains it three times as
/// fast; so pulses of cold air add up to nothing, and air that hovers at the limit is one alert. Clearing works the other way round.
/// </summary>
internal sealed class AirWatch
{
    public const double HysteresisK = 0.5;

    private const double DrainRate = 3;

    // Well inside the band for so long clears it. Just inside, it takes six times as long.
    private const double CalmMinutes = 30, JustInsideRate = 1.0 / 6;

    // No sample stands for more than this, and after the longer gap the power may have been off.
    private const double LongestStepMinutes = 60, LongestGapMinutes = 180;

    // Frozen cargo that was loaded warm loses as little as 2 K a day.
    private const double HeadwayK = 0.25;

    private const double NewSetpointK = 1, CriticalBands = 3;

    // A box is unplugged twice between a truck and a ship.
    private const int MostExcusedStops = 2;

    private static readonly TimeSpan CriticalAfter = TimeSpan.FromHours(12);

    // When the fans start, the sensors read the coil before they read the hold.
    private static readonly TimeSpan Mixing = TimeSpan.FromMinutes(30);

    [JsonInclude]
    public Alert? Open { get; private set; }

    /// <summary>The set point that was last pulled down to; null when the next sample begins a pull-down.</summary>
    [JsonInclude]
    private double? TargetC { get; set; }

    /// <summary>In a pull-down, the distance from the set point when it last made headway.</summary>
    [JsonInclude]
    private double? ClosestK { get; set; }

    [JsonInclude]
    private DateTimeOffset? PullDownBegan { get; set; }

    [JsonInclude]
    private DateTimeOffset? Since { get; set; }

    [JsonInclude]
    private double OutsideMinutes { get; set; }

    [JsonInclude]
    private double InsideMinutes { get; set; }

    [JsonInclude]
    private bool WasOutside { get; set; }

    /// <summary>The error that was largest since <see cref="Since"/>. Its sign says which side of the band is meant.</summary>
    [JsonInclude]
    private double WorstK { get; set; }

    [JsonInclude]
    private double PeakC { get; set; }

    /// <summary>Outlasts the stops that begin a pull-down anew, or a unit that keeps tripping would be excused for ever.</summary>
    [JsonInclude]
    private Stall? Stalled { get; set; }

    /// <summary>The air will be off its set point for a while, by no fault of the unit.</summary>
    public void ExpectPullDown() => TargetC = null;

    /// <returns>The alert that was open.</returns>
    public Alert? End(DateTimeOffset time)
    {
        var ended = Open is null ? null : Open with { Cleared = time };
        (Open, TargetC, Stalled) = (null, null, null);
        Forget();
        return ended;
    }

    /// <returns>The alert that this sample clears.</returns>
    public Alert? Follow(in Sample sample, Air air, TimeSpan step, Terms terms)
    {
        var errorK = air.Celsius - air.SetpointC;
        if (TargetC is not { } targetC || Math.Abs(air.SetpointC - targetC) > NewSetpointK || step.TotalMinutes > LongestGapMinutes)
        {
            TargetC = air.SetpointC;
            Stalled = Stalled is { } stall && Math.Abs(air.SetpointC - stall.SetpointC) <= NewSetpointK
                ? stall with { Stops = stall.Stops + 1 }
                : null;
            if (Open is null)
            {
                Forget();
                (ClosestK, PullDownBegan) = (Math.Abs(errorK), sample.Time);
            }
        }

        ClosestK = Math.Abs(errorK) > ClosestK && sample.Time - PullDownBegan <= Mixing ? Math.Abs(errorK) : ClosestK;

        var isCold = Open is null ? errorK < 0 : WorstK < 0;
        var bandK = Setpoint.IsChilled(air.SetpointC) ? (isCold ? terms.ColdK(air.SetpointC) : terms.Limits.ChilledWarmK)
            : isCold ? double.PositiveInfinity : terms.Limits.FrozenWarmK;
        var beyondK = (isCold ? -errorK : errorK) - bandK;
        var minutes = Math.Min(step.TotalMinutes, LongestStepMinutes);
        if (beyondK > 0)
        {
            Outside(sample, air, minutes, bandK, terms);
            return null;
        }

        // The time since a sample that was outside is not known to have been inside.
        var isWellInside = beyondK < -HysteresisK;
        InsideMinutes += WasOutside ? 0 : minutes * (isWellInside ? 1 : JustInsideRate);
        OutsideMinutes -= isWellInside ? DrainRate * minutes : 0;
        (WasOutside, ClosestK, Stalled) = (false, isWellInside ? null : ClosestK, null);
        if (InsideMinutes < CalmMinutes && (Open is not null || !isWellInside || OutsideMinutes > 0))
        {
            return null;
        }

        var ended = End(sample.Time);
        TargetC = air.SetpointC;
        return ended;
    }

    private void Forget() => (Since, ClosestK, OutsideMinutes, InsideMinutes, WorstK, WasOutside) = (null, null, 0, 0, 0, false);

    private void Outside(in Sample sample, Air air, double minutes, double bandK, Terms terms)
    {
        var errorK = air.Celsius - air.SetpointC;
        Stalled = Stalled is { } stall && Math.Abs(errorK) > stall.ClosestK - HeadwayK
            ? stall with { Minutes = stall.Minutes + minutes }
            : new(air.SetpointC, Math.Abs(errorK), sample.Time, 0, 0);
        if (Since is null || errorK * WorstK < 0 || Math.Abs(errorK) <= ClosestK - HeadwayK)
        {
            // A pull-down that has swung through the band is over.
            ClosestK = ClosestK is null || errorK * WorstK < 0 ? null : Math.Min(ClosestK.Value, Math.Abs(errorK));
            (Since, OutsideMinutes, WorstK, minutes) = (sample.Time, 0, 0, 0);
        }

        var isWorse = Math.Abs(errorK) > Math.Abs(WorstK);
        (WorstK, PeakC) = isWorse ? (errorK, air.Celsius) : (WorstK, PeakC);
        (OutsideMinutes, InsideMinutes, WasOutside) = (OutsideMinutes + minutes, Math.Max(InsideMinutes - (DrainRate * minutes), 0), true);
        var limits = terms.Limits;
        if (Open is null && Stalled.Stops > MostExcusedStops && Stalled.Minutes >= 60 * limits.PullDownHours)
        {
            (Since, OutsideMinutes) = (Stalled.Since, Stalled.Minutes);
        }

        var isNew = Open is null && OutsideMinutes >= Math.Max(limits.ExcursionMinutes, ClosestK is null ? 0 : 60 * limits.PullDownHours);
        if (isNew)
        {
            var raised = terms.Raise(AlertKind.Excursion, air.Zone, Since.Value, sample.Time, sample);
            (Open, ClosestK) = (Described(raised, sample, air, bandK, wasPullingDown: ClosestK is not null), null);
        }

        if (Open is not null && (isNew || isWorse))
        {
            var peak = Invariant($"At its {(WorstK < 0 ? "coldest" : "warmest")} it was {PeakC:F1} °C.");
            Open = Open with { PeakC = PeakC, Evidence = [.. Open.Evidence.SkipLast(isNew ? 0 : 1), peak] };
        }

        if (Open is { Severity: not AlertSeverity.Critical }
            && (Math.Abs(errorK) >= CriticalBands * bandK || sample.Time - Open.Raised >= CriticalAfter))
        {
            Open = Open with { Severity = AlertSeverity.Critical };
        }
    }

    private Alert Described(Alert alert, in Sample sample, Air air, double bandK, bool wasPullingDown)
    {
        var name = air.Zone is { } zone ? $"The air of zone {zone}"
            : sample.ControlledAir(air.SetpointC) == Channel.SupplyC ? "The supply air" : "The return air";
        var side = WorstK < 0 ? "under" : "over";
        var outside = Invariant($"{name} was more than {bandK:0.#} K {side} its set point of {air.SetpointC:F1} °C");
        var length = Spoken.Duration(TimeSpan.FromMinutes(OutsideMinutes));
        return alert with
        {
            SetpointC = air.SetpointC,
            ReturnC = air.Zone is null ? alert.ReturnC : air.Celsius,
            Evidence = [wasPullingDown ? $"{outside}, and came no closer in {length}." : $"{outside} for {length}."],
            Advice = WorstK < 0
                ? "Cold injures chilled cargo. Check the unit's heater and its air sensors."
                : "Check that the unit is cooling, that the doors are shut, and whether the container has a finding.",
        };
    }

    /// <summary>The air has been outside the band, and no closer than this, for so many minutes of running and so many stops.</summary>
    private sealed record Stall(double SetpointC, double ClosestK, DateTimeOffset Since, double Minutes, int Stops);
}

/// <summary>The air that a unit, or one of its zones, controls.</summary>
internal readonly record struct Air(int? Zone, double Celsius, double SetpointC);
