using MathNet.Numerics.Statistics;
using Reefer.Models.Profiles;
using Reefer.Models.Refrigerants;
using Reefer.Telemetry.Samples;
using static System.FormattableString;

namespace Reefer.Models.Identification;

/// <summary>What logged data lacks for a profile. The limits are our choice.</summary>
internal static class Shortfalls
{
    private const double LeastHours = 12, LeastAmbientK = 3, LeastAirK = 3, LeastSpeedShare = 0.2;
    private const int LeastSteady = 50;

    // Sensors may be off by this much before the pressures cannot be the refrigerant's.
    private const double ToleranceK = 2, MostApproachK = 45, MostCondensingK = 35;

    /// <summary>A sentence that names those of the channels which no sample has; null if each is there.</summary>
    /// <param name="channels">Those that a profile needs, unless given.</param>
    public static string? Columns(IReadOnlyList<UnitLog> logs, IEnumerable<Channel>? channels = null) =>
        (channels ?? UnitLog.Needed.Select(one => one.Channel))
            .Where(channel => !logs.Any(log => log.Samples.Any(one => one[channel] is not null))).ToList() is [_, ..] missing
            ? $"It has no {Names(missing)}. If a column has another name, give it with --column."
            : null;

    public static string Names(IEnumerable<Channel> channels) => string.Join(", ", channels.Select(one => ChannelInfo.Of(one).Name));

    /// <summary>Why the logs have fewer steady samples than these: the first thing that too many of them lack.</summary>
    public static string WhyFewSteady(IReadOnlyList<UnitLog> logs, int least)
    {
        var all = logs.SelectMany(log => log.Samples).Where(one => one[Channel.Defrost] != 1 && one[Channel.Mains] != 0);
        var pumping = all.Where(one => one[Channel.CompressorHz] > 0).ToList();
        if (pumping.Count < least)
        {
            return $"The compressor runs in {pumping.Count} samples.";
        }

        foreach (var (channel, lowest, highest) in UnitLog.Needed)
        {
            var (name, read) = (ChannelInfo.Of(channel).Name, pumping.Select(one => one[channel]).OfType<double>().ToList());
            if (read.Count < least)
            {
                return $"Of {pumping.Count} samples with the compressor running, {read.Count} have {name}.";
            }

            if (read.Count(value => value >= lowest && value <= highest) < least)
            {
                return Invariant($"With the compressor running {name} is about {read.Median():0.##}, and must be from {lowest} to ")
                    + Invariant($"{highest}. Check its unit.");
            }
        }

        return logs.Sum(log => log.Running.Count()) < least
            ? $"A sample must have all of {Names(UnitLog.Needed.Select(one => one.Channel))}, with discharge_bar over suction_bar."
            : "A sample is steady once the speed has stayed within a tenth for three minutes, with both fans on and the door shut. "
                + "In cool weather the condenser's fan may never run so long.";
    }

    /// <param name="fitted">The part of <paramref name="whole"/> that is not held out.</param>
    /// <returns>A sentence for each thing that is missing.</returns>
    public static List<string> ForProfile(IReadOnlyList<UnitLog> whole, IReadOnlyList<UnitLog> fitted, UnitProfile start)
    {
        if (Columns(whole) is { } columns)
        {
            return [columns];
        }

        var (hours, steady) = (whole.Sum(log => log.Hours), fitted.SelectMany(log => log.Steady).ToList());
        List<string> missing = hours < LeastHours ? [Invariant($"It is too short: {hours:0.#} hours, and {LeastHours} are needed.")] : [];
        if (steady.Count < LeastSteady)
        {
            missing.Add($"It has {steady.Count} samples of steady running to fit, and {LeastSteady} are needed.");
            missing.Add(WhyFewSteady(fitted, LeastSteady));
            return missing;
        }

        (double Low, double High) Span(Channel channel) =>
            (steady.Select(one => one[channel]).Percentile(5), steady.Select(one => one[channel]).Percentile(95));
        var (ambient, air, speed) = (Span(Channel.AmbientC), Span(Channel.ReturnC), Span(Channel.CompressorHz));
        var (ambientK, airK, speedShare) = (ambient.High - ambient.Low, air.High - air.Low, (speed.High / speed.Low) - 1);
        if (ambientK < LeastAmbientK && airK < LeastAirK && speedShare < LeastSpeedShare)
        {
            missing.Add(
                Invariant($"It is too steady: the ambient varies by {ambientK:0.#} K, the return air by {airK:0.#} K and the speed by ")
                + Invariant($"{100 * speedShare:0} %. One must reach {LeastAmbientK} K, {LeastAirK} K or {100 * LeastSpeedShare} %: ")
                + "log a day and a night outdoors, or a change of set point.");
        }

        var refrigerant = Refrigerant.Named(start.Refrigerant);
        var boilingK = steady.Select(one => UnitLog.ApproachK(one, refrigerant)).Median();
        var condensingK = steady
            .Select(one => refrigerant.SaturationC(one[Channel.DischargeBar]!.Value * Units.PascalsPerBar) - one[Channel.AmbientC])
            .Median();
        if (boilingK is < -ToleranceK or > MostApproachK || condensingK is < -ToleranceK or > MostCondensingK)
        {
            missing.Add(
                Invariant($"Its pressures are not those of {start.Refrigerant}, which would boil {-boilingK:+0;-0} K from the return ")
                + Invariant($"air and condense {condensingK:+0;-0} K from the ambient. ")
                + "Check the refrigerant, the units, and --pressure gauge.");
        }

        return missing;
    }
}
