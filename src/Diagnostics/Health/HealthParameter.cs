using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Twin;
using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Health;

/// <summary>How far one part of a unit has moved from the state in which the twin came to know it, and how well that is known.</summary>
/// <param name="Fault">The fault that spoils it.</param>
internal sealed record HealthParameter(string Name, Fault Fault)
{
    private const int HoursToVouch = 12;
    private const string StillLearning = "The twin is still learning this unit.";

    /// <summary>In the unit of <see cref="InjectedFault.Size"/>, and zero when healthy. Null when it cannot be measured.</summary>
    public double? Size { get; init; }

    /// <summary>The standard deviation of <see cref="Size"/>. It is large in conditions that are new to the twin.</summary>
    public double? Deviation { get; init; }

    /// <summary>How fast the size has been changing.</summary>
    public double? PerDay { get; init; }

    public double? PerDayDeviation { get; init; }

    /// <summary>The hours with evidence, of the last three days of samples.</summary>
    public int Hours { get; init; }

    public DateTimeOffset? LastSeen { get; init; }

    /// <summary>Whether a moderate fault would have shown, and has not.</summary>
    public bool IsVouchedFor { get; init; }

    /// <summary>Why the part cannot be checked; null when it can.</summary>
    public string? Lacking { get; init; }

    /// <summary>Whether it lacks a channel, which no running can make up for.</summary>
    public bool LacksChannel { get; init; }

    /// <summary>What was measured and expected of late.</summary>
    public string? Detail { get; init; }

    /// <param name="window">With the other faults that stand accounted for.</param>
    /// <param name="known">This fault's standing case.</param>
    public static HealthParameter Of(Signature signature, Case? known, Window? window, DiagnosisState state)
    {
        var pattern = known?.Pattern ?? signature.Patterns[0];
        var witnesses = pattern.Gauges.Select(effect => effect.Residual).ToList();
        var parameter = new HealthParameter(signature.Parameter, signature.Fault)
        {
            LastSeen = witnesses.Max(residual => state.Memory.Tracks[residual.Index].LastSeen),
        };
        if (window is null || Trend.Of(pattern, window, known?.Onset) is not { } trend)
        {
            var missing = witnesses.Select(residual => Missing(residual.Needs, state.Twin)).ToList();
            var possible = missing.IndexOf("");
            return parameter with
            {
                LacksChannel = possible < 0,
                Lacking = possible < 0 ? $"It needs {missing.MinBy(names => names.Length)}, which no sample has held."
                    : parameter.LastSeen is not null && window?.Earliest > 0 ? StillLearning
                    : $"The unit has not been seen {witnesses[possible].Occasion} of late.",
            };
        }

        // A fault that was there from the start is in the baseline, and what the window shows comes on top of it.
        var strength = trend.Now + (known?.Origin == Origin.Start ? known.Strength : 0);
        double Change(double by) => (signature.SizeOf(strength + by) - signature.SizeOf(strength - by)) / 2;
        var (size, deviation) = (signature.SizeOf(strength), Change(Math.Min(trend.Deviation, pattern.Most)));
        var isYoung = !state.Memory.WasTaught && state.Memory.Closed < UnitSummary.Blocks;
        var hours = (int)(trend.Blocks * Block.Length.TotalHours);

        // The heater answers at once and in full, so one sight of it is enough.
        var isSharp = !isYoung && signature.SizeOf(2.5 * trend.Deviation) < signature.Moderate
            && (hours >= HoursToVouch || signature.Fault == Fault.Heater);
        var worst =
            signature.SizeOf((signature.Patterns.Any(other => other.Sign < 0) ? Math.Abs(strength) : strength) + (2 * trend.Deviation));
        return parameter with
        {
            Size = Math.Round(pattern.Sign * size, 3) + 0.0,
            Deviation = Math.Round(deviation, 3),
            PerDay = Math.Round(pattern.Sign * Change(trend.PerDay), 3) + 0.0,
            PerDayDeviation = Math.Round(Change(Math.Min(trend.PerDayDeviation, pattern.Most)), 3),
            Hours = hours,
            IsVouchedFor = known is null && isSharp && worst < signature.Moderate,
            Lacking = isSharp ? null
                : isYoung ? StillLearning
                : hours < HoursToVouch
                ? $"The unit has not been seen {witnesses.First(residual => window[residual] is not null).Occasion} for long enough."
                : "In the conditions of the last days, or in ones so new to the twin, a fault of it would not have shown.",
            Detail = Wording.Sentence(Wording.Latest(witnesses.Select(residual => window[residual]).OfType<Series>().First()), "this unit"),
        };
    }

    private static string Missing(IEnumerable<Channel> needs, TwinState twin) => string.Join(
        " and ",
        needs.Prepend(Channel.AmbientC).Prepend(Channel.ReturnC).Where(channel => !twin.Reports(channel))
            .Select(channel => ChannelInfo.Of(channel).Name));
}
