using MathNet.Numerics.Statistics;
using Reefer.Models.Refrigerants;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Identification;

/// <summary>The samples of one unit in time order, each time once.</summary>
internal sealed class UnitLog
{
    /// <summary>What a sample needs to count for a profile, and where each reading lies in a reefer whose compressor runs.</summary>
    public static readonly (Channel Channel, double Least, double Most)[] Needed =
    [
        (Channel.CompressorHz, 5, 130), (Channel.SuctionBar, 0.15, 10), (Channel.DischargeBar, 1, 30), (Channel.PowerW, 100, MostPowerW),
        (Channel.ReturnC, -45, 45), (Channel.AmbientC, -40, 60),
    ];

    // A sample is steady if those this close before and after it show the same fans and nearly the same speed.
    private const double BeforeS = 150, AfterS = 60, SteadyShare = 0.1;

    private const double LongestIntervalH = 1, MostPowerW = 30_000;

    private static readonly Channel[] Assumable = [Channel.EvaporatorFan, Channel.CondenserFan, Channel.HeaterPct];

    private UnitLog(Sample[] samples, Channel[] assumed) => (Samples, Assumed) = (samples, assumed);

    public Sample[] Samples { get; }

    /// <summary>Those of fans and heater that the log does not have at all.</summary>
    public Channel[] Assumed { get; }

    /// <summary>The time that the samples cover. A longer gap counts as an hour.</summary>
    public double Hours =>
        Samples.Skip(1).Select((one, index) => Math.Min((one.Time - Samples[index].Time).TotalHours, LongestIntervalH)).Sum();

    /// <summary>With the compressor running in a way that a reefer can, and with all that is <see cref="Needed"/>.</summary>
    public IEnumerable<Sample> Running => Samples.Where(sample => IsRunning(sample));

    /// <summary>Those that are <see cref="Running"/> with both fans on and the door shut, at much the speed of those around them.</summary>
    public Sample[] Steady => field ??=
    [
        .. Samples.Where((one, index) => IsRunning(one) && Fans(one) is ( > 0, > 0) && one[Channel.Door] != 1 && IsSteady(index)),
    ];

    /// <summary>With the compressor off: these show what the fans, the electronics and the heater draw.</summary>
    public IEnumerable<Sample> Idle
    {
        get
        {
            // A unit that draws more at rest than at work is heating, whatever was assumed.
            var mostW = Assumed.Contains(Channel.HeaterPct) ? Steady.Select(one => one[Channel.PowerW]).Median() : MostPowerW;
            return Samples.Where((one, index) => one[Channel.CompressorHz] == 0 && one[Channel.Mains] != 0 && one[Channel.PowerW] > 0
                && one[Channel.PowerW] < (one[Channel.HeaterPct] > 0 ? MostPowerW : mostW) && IsSteady(index));
        }
    }

    /// <summary>
    /// A fan whose speed a sample lacks runs as it last did. Before that, the fans are taken to run as the trade runs them. The heater is
    /// off unless the sample says otherwise, or tells of a defrost.
    /// </summary>
    public static UnitLog Of(IEnumerable<Sample> given)
    {
        Sample[] samples = [.. given.OrderBy(one => one.Time).DistinctBy(one => one.Time)];
        var assumed = Array.FindAll(Assumable, channel => samples.All(one => one[channel] is null));
        double? evaporatorFan = null, condenserFan = null;
        foreach (ref var one in samples.AsSpan())
        {
            var (isDefrosting, isPumping) = (one[Channel.Defrost] == 1, one[Channel.CompressorHz] > 0);
            var isChilled = (one[Channel.SetpointC] ?? one[Channel.ReturnC]) is { } airC && Setpoint.IsChilled(airC);
            evaporatorFan = one[Channel.EvaporatorFan] ?? evaporatorFan;
            condenserFan = isPumping ? one[Channel.CondenserFan] ?? condenserFan : condenserFan;
            one[Channel.EvaporatorFan] ??= isDefrosting ? 0 : evaporatorFan ?? (isChilled ? 2 : 1);
            one[Channel.CondenserFan] ??= one[Channel.CompressorHz] == 0 ? 0 : condenserFan ?? 1;
            one[Channel.HeaterPct] ??= isDefrosting ? 100 : 0;
        }

        return new(samples, assumed);
    }

    public static (int Condenser, int Evaporator) Fans(in Sample sample) =>
        ((int)Math.Clamp(sample[Channel.CondenserFan]!.Value, 0, 2), (int)Math.Clamp(sample[Channel.EvaporatorFan]!.Value, 0, 2));

    public static bool IsRunning(in Sample sample)
    {
        foreach (var (channel, least, most) in Needed)
        {
            if (!(sample[channel] >= least && sample[channel] <= most))
            {
                return false;
            }
        }

        return sample[Channel.Defrost] != 1 && sample[Channel.Mains] != 0 && sample[Channel.DischargeBar] > sample[Channel.SuctionBar];
    }

    /// <summary>How far the refrigerant boils under the air that enters the coil.</summary>
    public static double ApproachK(in Sample sample, Refrigerant refrigerant) =>
        sample[Channel.ReturnC]!.Value - refrigerant.SaturationC(sample[Channel.SuctionBar]!.Value * Units.PascalsPerBar);

    /// <summary>At most so many, evenly spread.</summary>
    public static Sample[] Thinned(IEnumerable<Sample> samples, int most)
    {
        Sample[] all = [.. samples];
        return all.Length <= most ? all : [.. Enumerable.Range(0, most).Select(index => all[(int)((long)index * all.Length / most)])];
    }

    /// <summary>By time. Drawn by lot, each sample that is held out would have its like among those that are fitted.</summary>
    public (UnitLog Earlier, UnitLog Later) Split(double earlierShare) => SplitAt((int)(earlierShare * Samples.Length));

    /// <summary>When that share of the <see cref="Steady"/> samples has passed. In cool weather there may be none for days.</summary>
    public (UnitLog Earlier, UnitLog Later) SplitSteady(double earlierShare) => Steady.Length == 0
        ? Split(earlierShare)
        : SplitAt(Array.FindIndex(Samples, one => one.Time == Steady[(int)(earlierShare * Steady.Length)].Time));

    private (UnitLog Earlier, UnitLog Later) SplitAt(int count) => (new(Samples[..count], Assumed), new(Samples[count..], Assumed));

    private bool IsSteady(int index) => IsAlike(index, -1, BeforeS) && IsAlike(index, 1, AfterS);

    private bool IsAlike(int index, int direction, double withinS)
    {
        ref readonly var sample = ref Samples[index];
        var hz = sample[Channel.CompressorHz]!.Value;

        // No log needs more neighbours than one that is taken each second.
        for (var at = index + direction; at >= 0 && at < Samples.Length && Math.Abs(at - index) <= withinS; at += direction)
        {
            ref readonly var other = ref Samples[at];
            if (Math.Abs((other.Time - sample.Time).TotalSeconds) > withinS)
            {
                break;
            }

            if (Fans(other) != Fans(sample) || Math.Abs(other[Channel.CompressorHz] - hz ?? 0) > SteadyShare * hz)
            {
                return false;
            }
        }

        return true;
    }
}
