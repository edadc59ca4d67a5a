namespace Reefer.Control.ModelFree.Study;

/// <summary>
/// Twenty minutes with one step in the supply air's reference and three in the superheat's, as in Yu's section 4. The paper shows their
/// sizes only in a figure, so ours are chosen to stay within what the unit can do.
/// </summary>
internal static class LoopTest
{
    /// <summary>Yu's eight, in the order of tables 1 and 2.</summary>
    public const int IndexCount = 8;

    public const double LengthS = 1200;

    // Not judged: the unit starts with its actuators held, and the controller then has time to bring it to the first references.
    private const double HeldS = 300, LeadInS = 600;

    private const double SupplyStepK = -0.5, WarmsAtS = 780, WarmingK = 3;

    // Each is judged until the next. The first comes together with the supply air's step.
    private static readonly (double AtS, double FromPointK)[] SuperheatSteps = [(120, -1.5), (540, 1.5), (960, -0.5)];

    /// <param name="watch">Hears each judged period: its time, the references, the true outputs and the actuators.</param>
    /// <returns>
    /// The integral of the absolute error of each output; of that error times the time since a step, for the one step of the supply air
    /// and the three of the superheat; and the travel of valve and speed.
    /// </returns>
    public static double[] Run(LoopCase tested, ILoopLaw law, Action<double, Pair, Pair, Pair>? watch = null)
    {
        var (rig, stepS) = (new LoopRig(tested, HeldS + LeadInS + WarmsAtS, WarmingK), LoopRig.PeriodS);
        var indices = new double[IndexCount];
        rig.Advance(default, HeldS);
        for (var (timeS, step) = (-LeadInS, -1); timeS < LengthS; timeS += stepS)
        {
            step += step + 1 < SuperheatSteps.Length && timeS >= SuperheatSteps[step + 1].AtS ? 1 : 0;
            var reference = step < 0 ? rig.Point : rig.Point + new Pair(SupplyStepK, SuperheatSteps[step].FromPointK);
            var before = rig.Actuators;
            rig.Advance(law.Move(reference, rig.Read(), rig.Inputs), stepS);
            if (timeS < 0)
            {
                continue;
            }

            var (error, travel) = (rig.Truth - reference, rig.Actuators - before);
            for (var loop = 0; loop < 2; loop++)
            {
                indices[loop] += Math.Abs(error[loop]) * stepS;
                indices[6 + loop] += Math.Abs(travel[loop]);
            }

            if (step >= 0)
            {
                var sinceS = timeS + stepS - SuperheatSteps[step].AtS;
                indices[2] += step == 0 ? sinceS * Math.Abs(error.Temperature) * stepS : 0;
                indices[3 + step] += sinceS * Math.Abs(error.Superheat) * stepS;
            }

            watch?.Invoke(timeS + stepS, reference, rig.Truth, rig.Actuators);
        }

        return indices;
    }

    public static double[] Ratios(double[] indices, double[] baseline) => [.. indices.Zip(baseline, (index, other) => index / other)];
}
