using MathNet.Numerics.Statistics;
using Reefer.Models.Refrigerants;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Identification;

/// <summary>
/// Tells when a valve starves the coil on purpose, for less cooling than the lowest speed gives. The suction pressure is then the
/// controller's choice, which no profile predicts. The figures are our choice.
/// </summary>
/// <param name="FedK">How far under the air the refrigerant may boil in a coil that is fed, beyond what its load explains.</param>
internal sealed record Starvation(Refrigerant Refrigerant, double MinimumHz, double FedK)
{
    private const double LowestWithin = 0.1, FedPerDrop = 2.5, UsualDropK = 3;

    // Some makes always keep much superheat. What a log shows at its best fed is that habit, within reason.
    private const double LeastFedK = 4, MostFedK = 12, BeyondHabitK = 3;
    private const int HabitPercentile = 10;

    public static Starvation In(IEnumerable<Sample> steady, Refrigerant refrigerant, double minimumHz)
    {
        var habitK = steady.Select(one => ExcessK(one, refrigerant)).DefaultIfEmpty().Percentile(HabitPercentile);
        return new(refrigerant, minimumHz, Math.Clamp(habitK + BeyondHabitK, LeastFedK, MostFedK));
    }

    public bool Shows(in Sample sample) =>
        sample[Channel.CompressorHz] <= MinimumHz * (1 + LowestWithin) && ExcessK(sample, Refrigerant) > FedK;

    private static double ExcessK(in Sample sample, Refrigerant refrigerant) =>
        UnitLog.ApproachK(sample, refrigerant) - (FedPerDrop * (sample[Channel.ReturnC] - sample[Channel.SupplyC] ?? UsualDropK));
}
