using Reefer.Numerics.Optimization;
using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Control.ModelFree.Study;

/// <summary>
/// Tunes any of the controllers with the same effort: the same search, seed, budget, units and cost. The cost is the plain mean of the
/// eight indices against each unit's textbook PID.
/// </summary>
internal sealed class LoopSearch(IReadOnlyList<Baseline> units, int budget, long seed, CancellationToken stop)
{
    private const double TemperatureGainPerK = -0.1, SuperheatGainPerK = 0.05;

    public (PidGains Temperature, PidGains Superheat) Pid()
    {
        static PidGains Loop(ReadOnlySpan<double> at, double usualPerK) =>
            Shared(at, usualPerK) with { DerivativeS = Rounded(20 * Math.Pow(at[4], 3)) };

        return Best(
            10,
            at => (Temperature: Loop(at.AsSpan(0, 5), TemperatureGainPerK), Superheat: Loop(at.AsSpan(5), SuperheatGainPerK)),
            gains => new PidLaw(gains.Temperature, gains.Superheat));
    }

    public LawTuning Adaptive(bool isCoupled)
    {
        var (least, most) = LawTuning.AdaptationRange;
        return Best(
            isCoupled ? 15 : 13,
            at => new LawTuning(
                AdaptiveLoop(at.AsSpan(0, 6), TemperatureGainPerK, isCoupled ? at[13] : 0.5),
                AdaptiveLoop(at.AsSpan(6, 6), SuperheatGainPerK, isCoupled ? at[14] : 0.5),
                Rounded(EvolutionSearch.Geometric(at[12], least, most))),
            tuning => new AdaptiveLaw(tuning, isCoupled));
    }

    // With its first guesses the adaptive law is a PI controller (Yu, remark 1). So both searches begin at the same one, which is about
    // the textbook's, and move in the same four coordinates.
    private static PidGains Shared(ReadOnlySpan<double> at, double usualPerK) => new(
        Rounded(usualPerK * EvolutionSearch.Geometric(at[0], 0.1, 10)),
        IntegralS: Rounded(EvolutionSearch.Geometric(at[1], 4, 150)),
        DerivativeS: 0,
        ReferenceWeight: Rounded(EvolutionSearch.Geometric(at[2], 0.1, 10)),
        SmoothingS: Rounded(40 * Math.Pow(at[3], 3)));

    private static LoopTuning AdaptiveLoop(ReadOnlySpan<double> at, double usualPerK, double coupling)
    {
        static double Allowed(int key, double value) =>
            Math.Clamp(Rounded(value), LoopTuning.Ranges[key].Least, LoopTuning.Ranges[key].Most);

        const double Momentum = 0.5;
        var (pi, moveWeight) = (Shared(at, usualPerK), EvolutionSearch.Geometric(at[4], 0.1, 20));
        var responseK = Momentum / (Math.Abs(pi.GainPerK) * (1 + moveWeight));
        return new LoopTuning(
            Allowed(0, responseK),
            Momentum,
            Allowed(2, moveWeight),
            Step: Allowed(3, Momentum * LoopRig.PeriodS / pi.IntegralS),
            Lead: Allowed(4, Momentum * pi.ReferenceWeight),
            pi.SmoothingS,
            ApproachS: Allowed(6, 60 * at[5] * at[5]),
            CouplingK: Allowed(7, 4 * (coupling - 0.5) * responseK));
    }

    // What is judged is what is printed.
    private static double Rounded(double value) => Math.Round(value, 4);

    private T Best<T>(int size, Func<double[], T> parameters, Func<T, ILoopLaw> law)
    {
        double Cost(double[] at)
        {
            stop.ThrowIfCancellationRequested();
            return units.Average(unit => LoopTest.Ratios(LoopTest.Run(unit.Case, law(parameters(at))), unit.Indices).Average());
        }

        return parameters(EvolutionSearch.Minimize(Cost, [.. Enumerable.Repeat(0.5, size)], budget, seed));
    }
}
