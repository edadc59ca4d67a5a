namespace Reefer.Control.ModelFree.Study;

/// <summary>A case with its textbook PID, which is tuned from step tests on that very unit at that very point.</summary>
/// <param name="Indices">What that PID scores in the <see cref="LoopTest"/>.</param>
internal sealed record Baseline(LoopCase Case, PidGains Temperature, PidGains Superheat, double[] Indices)
{
    public static Baseline Of(LoopCase tested)
    {
        var (temperature, superheat) = (StepResponse.Measure(tested, 0).Simc(), StepResponse.Measure(tested, 1).Simc());
        return new Baseline(tested, temperature, superheat, LoopTest.Run(tested, new PidLaw(temperature, superheat)));
    }
}
