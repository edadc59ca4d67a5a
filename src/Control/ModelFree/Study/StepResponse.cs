using Reefer.Numerics.Optimization;

namespace Reefer.Control.ModelFree.Study;

/// <summary>Two lags and a delay, fitted by least squares to what a loop's sensor shows after a step of its input.</summary>
/// <param name="GainK">For a change of 1 in the logarithm of the input.</param>
internal sealed record StepResponse(double GainK, double LagS, double SecondLagS, double DelayS)
{
    private const double Size = 0.1, SettleS = 1200;
    private const int Periods = 72, PeriodsBefore = 24, FitBudget = 800;

    /// <summary>Steps the loop's input up by a tenth in one run and down in another, which cancels the hold's drift.</summary>
    public static StepResponse Measure(LoopCase tested, int loop)
    {
        double[] After(double size, long seed)
        {
            var rig = new LoopRig(tested with { Seed = seed });
            double Next(Pair move)
            {
                rig.Advance(move, LoopRig.PeriodS);
                return rig.Read()[loop];
            }

            rig.Advance(default, SettleS);
            var before = Enumerable.Range(0, PeriodsBefore).Average(_ => Next(default));
            var step = loop == 0 ? new Pair(size, 0) : new Pair(0, size);
            return [.. Enumerable.Range(0, Periods).Select(period => Next(period == 0 ? step : default) - before)];
        }

        return Fit([.. After(Size, tested.Seed + 1).Zip(After(-Size, tested.Seed + 2), (up, down) => (up - down) / (2 * Size))]);
    }

    /// <param name="response">To a step of 1, at the end of each period after it.</param>
    public static StepResponse Fit(double[] response)
    {
        (StepResponse Model, double Misfit) At(double[] point)
        {
            var lagS = EvolutionSearch.Geometric(point[0], 2, 1000);
            var unit = new StepResponse(1, lagS, lagS * 0.99 * point[1] * point[1], 60 * point[2] * point[2]);
            double[] shape = [.. response.Select((_, period) => unit.At((period + 1) * LoopRig.PeriodS))];
            var gainK = shape.Zip(response, (one, other) => one * other).Sum() / shape.Sum(one => one * one);
            return (unit with { GainK = gainK }, shape.Zip(response, (one, other) => Math.Pow((gainK * one) - other, 2)).Sum());
        }

        return At(EvolutionSearch.Minimize(point => At(point).Misfit, [0.5, 0.5, 0.3], FitBudget, seed: 1)).Model;
    }

    public double At(double timeS)
    {
        var sinceS = timeS - DelayS;
        double Left(double lagS) => lagS > 0 ? lagS * Math.Exp(-sinceS / lagS) : 0;
        return sinceS > 0 ? GainK * (1 - ((Left(LagS) - Left(SecondLagS)) / (LagS - SecondLagS))) : 0;
    }

    /// <summary>
    /// Skogestad's SIMC rule (2003). The delay includes half a period for the sampling. A second lag that is shorter than the delay is
    /// shared between the first and the delay, which gives PI. The closed loop is asked to be as quick as the open one, as in lambda
    /// tuning: the rule's tightest choice, the delay itself, makes these two loops fight, and would be a baseline too easy to beat.
    /// </summary>
    public PidGains Simc()
    {
        var delayS = DelayS + (LoopRig.PeriodS / 2);
        var (lagS, derivativeS) = SecondLagS > delayS ? (LagS, SecondLagS) : (LagS + (SecondLagS / 2), 0);
        delayS += derivativeS > 0 ? 0 : SecondLagS / 2;
        var closedS = Math.Max(lagS, delayS);

        // The rule is for the series form. At this speed its integral time is always the lag.
        return new PidGains(
            (lagS + derivativeS) / (GainK * (closedS + delayS)),
            IntegralS: lagS + derivativeS,
            DerivativeS: lagS * derivativeS / (lagS + derivativeS),
            ReferenceWeight: 1,
            SmoothingS: derivativeS / 10);
    }
}
