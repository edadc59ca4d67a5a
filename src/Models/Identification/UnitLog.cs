using Reefer.Models.Refrigerants;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Identification;

/// <summary>The samples of one unit in time order, each time once.</summary>
internal sealed class UnitLog
{
    /// <summary>What a sample needs to count for a profile.</summary>
    public static readonly Channel[] Needed =
        [Channel.CompressorHz, Channel.SuctionBar, Channel.DischargeBar, Channel.PowerW, Channel.ReturnC, Channel.AmbientC];

    // A sample is steady if those this close before and after it show the same fans and nearly the same speed.
    private const double BeforeS = 150, AfterS = 60, SteadyShare = 0.1;

    // At the lowest speed, a valve that leaves the refrigerant further under the air than this starves the coil on purpose.
    private const double FedK = 4, FedPerDrop = 2.5, UsualDropK = 3;

    private UnitLog(Sample[] samples) => Samples = samples;

    public Sample[] Samples { get; }

    public double Hours => Samples.Length > 0 ? (Samples[^1].Time - Samples[0].Time).TotalHours : 0;

    /// <summary>With the compressor running in a way that a reefer can, and with all that is <see cref="Needed"/>.</summary>
    public IEnumerable<Sample> Running => Samples.Where(sample => IsRunning(sample));

    /// <summary>Where the file lacks them, the fans are taken to run as the trade runs them, and the heater to be off.</summary>
    public static UnitLog Of(IEnumerable<Sample> samples) =>
        new([.. samples.OrderBy(one => one.Time).DistinctBy(one => one.Time).Select(Completed)]);

    public static (int Condenser, int Evaporator) Fans(in Sample sample) =>
        ((int)Math.Clamp(sample[Channel.CondenserFan]!.Value, 0, 2), (int)Math.Clamp(sample[Channel.EvaporatorFan]!.Value, 0, 2));

    public static bool IsRunning(in Sample sample) => sample[Channel.Defrost] != 1 && sample[Channel.Mains] != 0
        && sample[Channel.CompressorHz] is >= 5 and <= 130 && sample[Channel.PowerW] is > 100 and < 30_000
        && sample[Channel.SuctionBar] is > 0.15 and < 10 && sample[Channel.DischargeBar] < 30
        && sample[Channel.DischargeBar] > sample[Channel.SuctionBar]
        && sample[Channel.ReturnC] is > -45 and < 45 && sample[Channel.AmbientC] is > -40 and < 60;

    /// <summary>How far the refrigerant boils under the air that enters the coil.</summary>
    public static double ApproachK(in Sample sample, Refrigerant refrigerant) =>
        sample[Channel.ReturnC]!.Value - refrigerant.SaturationC(sample[Channel.SuctionBar]!.Value * Units.PascalsPerBar);

    /// <summary>The suction pressure is then the controller's choice, which no profile predicts.</summary>
    public static bool IsStarved(in Sample sample, Refrigerant refrigerant, double minimumHz) =>
        sample[Channel.CompressorHz] <= minimumHz * (1 + SteadyShare)
        && ApproachK(sample, refrigerant) > FedK + (FedPerDrop * (sample[Channel.ReturnC] - sample[Channel.SupplyC] ?? UsualDropK));

    /// <summary>At most so many, evenly spread.</summary>
    public static Sample[] Thinned(IEnumerable<Sample> samples, int most)
    {
        Sample[] all = [.. samples];
        return all.Length <= most ? all : [.. Enumerable.Range(0, most).Select(index => all[(int)((long)index * all.Length / most)])];
    }

    /// <summary>By time, so that no sample that is held out has a neighbour among those that are fitted.</summary>
    public (UnitLog Earlier, UnitLog Later) Split(double earlierShare)
    {
        var count = (int)(earlierShare * Samples.Length);
        return (new(Samples[..count]), new(Samples[count..]));
    }

    public IEnumerable<Sample> Steady() => Samples.Where((sample, index) =>
        IsRunning(sample) && Fans(sample) is ( > 0, > 0) && sample[Channel.Door] != 1 && IsSteady(index));

    /// <summary>With the compressor off: these show what the fans, the electronics and the heater draw.</summary>
    public IEnumerable<Sample> Idle() => Samples.Where((sample, index) =>
        sample[Channel.CompressorHz] == 0 && sample[Channel.Mains] != 0 && sample[Channel.PowerW] is > 0 and < 30_000 && IsSteady(index));

    private static Sample Completed(Sample one)
    {
        var isChilled = (one[Channel.SetpointC] ?? one[Channel.ReturnC]) is { } airC && Setpoint.IsChilled(airC);
        one[Channel.EvaporatorFan] ??= one[Channel.Defrost] == 1 ? 0 : isChilled ? 2 : 1;
        one[Channel.CondenserFan] ??= one[Channel.CompressorHz] > 0 ? 1 : 0;
        one[Channel.HeaterPct] ??= one[Channel.Defrost] == 1 ? 100 : 0;
        return one;
    }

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
