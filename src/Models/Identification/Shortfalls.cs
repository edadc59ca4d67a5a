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
    public static string? Columns(IReadOnlyList<UnitLog> logs, IEnumerable<Channel> channels) =>
        channels.Where(channel => !logs.Any(log => log.Samples.Any(one => one[channel] is not null))).ToList() is [_, ..] missing
            ? $"It has no {string.Join(", ", missing.Select(channel => ChannelInfo.All[(int)channel].Name))}. "
                + "If a column has another name, give it with --column."
            : null;

    /// <param name="fitted">The part of <paramref name="whole"/> that is not held out.</param>
    /// <returns>A sentence for each thing that is missing.</returns>
    public static List<string> ForProfile(IReadOnlyList<UnitLog> whole, IReadOnlyList<UnitLog> fitted, UnitProfile start)
    {
        if (Columns(whole, UnitLog.Needed) is { } columns)
        {
            return [columns];
        }

        var (hours, steady) = (whole.Sum(log => log.Hours), fitted.SelectMany(log => log.Steady()).ToList());
        List<string> missing = hours < LeastHours ? [Invariant($"It is too short: {hours:0.#} hours, and {LeastHours} are needed.")] : [];
        if (steady.Count < LeastSteady)
        {
            missing.Add(
                $"It has too little running: {steady.Count} samples to fit, and {LeastSteady} are needed. "
                + "One counts if it has every reading, a speed from 5 to 130 Hz and absolute pressures, "
                + "and if speed and fans have been steady for three minutes.");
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
