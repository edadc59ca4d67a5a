using MathNet.Numerics.Statistics;
using Reefer.Models.Refrigerants;
using Reefer.Numerics.Dynamics;
using Reefer.Telemetry.Samples;
using static System.FormattableString;

namespace Reefer.Models.Identification;

/// <summary>
/// Cuts logs into the unbroken series that an ARX model needs: at one period and one speed of the evaporator's fans, without a defrost,
/// heat, an open door or a missing reading. A compressor that stands is an input of zero.
/// </summary>
internal sealed record CoilSeries(double PeriodS, int EvaporatorFan, Refrigerant Refrigerant)
{
    /// <summary>The QUIET report's two, and the two temperatures that disturb them in a log.</summary>
    public static readonly Channel[] Inputs = [Channel.CompressorHz, Channel.ExpansionPct, Channel.ReturnC, Channel.AmbientC];

    public static readonly string[] Outputs = ["supply_c", "superheat_k"];

    /// <summary>The first of each series, from which the model starts.</summary>
    public const int KnownSteps = 6;

    private const int ShortestSeries = 2 * KnownSteps, LeastFitted = 300, LeastJudged = 100;
    private const double LongestPeriodS = 300, Jitter = 0.2, LeastSpreadShare = 0.03, LeastOwnShare = 0.01;

    /// <summary>The period and the fans' speed are the most usual ones.</summary>
    public static CoilSeries Of(IReadOnlyList<UnitLog> logs, Refrigerant refrigerant) => new(
        logs.SelectMany(log => log.Samples.Skip(1).Select((one, index) => (one.Time - log.Samples[index].Time).TotalSeconds)).Median(),
        logs.SelectMany(log => log.Samples).Count(one => UnitLog.Fans(one).Evaporator == 2)
            > logs.SelectMany(log => log.Samples).Count(one => UnitLog.Fans(one).Evaporator == 1) ? 2 : 1,
        refrigerant);

    public static bool CanJudge(List<Series> data) => Steps(data) >= LeastJudged;

    public List<Series> Cut(IReadOnlyList<UnitLog> logs)
    {
        List<Series> all = [];
        foreach (var samples in logs.Select(log => log.Samples))
        {
            for (var (first, end) = (0, 0); first < samples.Length; first = Math.Max(end, first + 1))
            {
                end = first;
                while (end < samples.Length && IsUsable(samples[end])
                    && (end == first || Math.Abs((samples[end].Time - samples[end - 1].Time).TotalSeconds - PeriodS) <= Jitter * PeriodS))
                {
                    end++;
                }

                all.AddRange(end - first >= ShortestSeries ? [Signals(samples[first..end])] : []);
            }
        }

        return all;
    }

    /// <summary>What the data lacks for a model, or null.</summary>
    public string? Shortfall(IReadOnlyList<UnitLog> logs, List<Series> fitted, List<Series> heldOut)
    {
        if (Shortfalls.Columns(logs, [.. Inputs, Channel.SupplyC, Channel.SuctionC, Channel.SuctionBar]) is { } columns)
        {
            return columns;
        }

        if (PeriodS > LongestPeriodS)
        {
            return Invariant($"Its samples are {PeriodS:0} s apart, and the coil settles sooner. At most {LongestPeriodS} s will do.");
        }

        if (Steps(fitted) < LeastFitted || !CanJudge(heldOut))
        {
            return $"It is too short: {Steps(fitted)} samples to fit and {Steps(heldOut)} to hold out, and {LeastFitted} and {LeastJudged} "
                + $"are needed. They count in unbroken series of {ShortestSeries} or more, with the fans at one speed and no heat.";
        }

        double[] Input(int input) => [.. fitted.SelectMany(series => series.Inputs).Select(step => step[input])];
        static double Spread(double[] values) => values.Mean() > 0 ? values.StandardDeviation() / values.Mean() : 0;
        var (speed, valve) = (Input(0), Input(1));
        var own = Spread(valve) * Math.Sqrt(Math.Max(1 - Math.Pow(Correlation.Pearson(speed, valve), 2), 0));
        return Math.Min(Spread(speed), Spread(valve)) < LeastSpreadShare
            ? Invariant($"It is too steady: the speed varies by {100 * Spread(speed):0.#} % and the valve by {100 * Spread(valve):0.#} %, ")
                + Invariant($"and each needs {100 * LeastSpreadShare} %. Step each of them up and down.")
            : own < LeastOwnShare
                ? "The valve moves only with the speed, so their effects cannot be told apart. Step one without the other."
            : null;
    }

    private static int Steps(List<Series> data) => data.Sum(series => series.Outputs.Length - KnownSteps);

    private bool IsUsable(in Sample one) => UnitLog.Fans(one).Evaporator == EvaporatorFan && one[Channel.HeaterPct] == 0
        && one[Channel.Defrost] != 1 && one[Channel.Mains] != 0 && one[Channel.Door] != 1
        && one[Channel.CompressorHz] is >= 0 and <= 130 && one[Channel.ExpansionPct] is >= 0 and <= 100
        && one[Channel.SuctionBar] is > 0.1 and < 10
        && IsAir(one[Channel.SupplyC]) && IsAir(one[Channel.ReturnC]) && IsAir(one[Channel.AmbientC]) && IsAir(one[Channel.SuctionC]);

    private static bool IsAir(double? celsius) => celsius is > -60 and < 60;

    private Series Signals(Sample[] samples) => new(
        Array.ConvertAll(samples, one => Array.ConvertAll(Inputs, channel => one[channel]!.Value)),
        Array.ConvertAll(samples, double[] (one) =>
        [
            one[Channel.SupplyC]!.Value,
            one[Channel.SuctionC]!.Value - Refrigerant.SaturationC(one[Channel.SuctionBar]!.Value * Units.PascalsPerBar),
        ]));
}
