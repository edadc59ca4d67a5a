namespace Reefer.Models.Systems;

/// <summary>
/// Sørensen's modular solver (section B 2.3). The algebraic components, which cost most, are evaluated once in a step and held.
/// Each dynamic component then crosses the step alone, by explicit Euler steps of its own length.
/// Unlike in the paper, a component receives the exact integral of what the others sent while they crossed the step,
/// so holding loses no mass or energy. And the step is shortened where a flow, held that long, would empty its source.
/// </summary>
/// <param name="tolerance">Of one Euler step's error, in units of each state's scale.</param>
internal sealed class MultiRateSolver(ComponentSystem system, double tolerance = MultiRateSolver.UsualTolerance) : ISystemSolver
{
    public const double UsualTolerance = 0.05;

    private const double LongestHoldS = 5;
    private const double ShortestStepS = 0.05;

    // A state that dies away would end among the subnormal numbers, which are slow and round to either sign.
    private const double Negligible = 1e-30;

    private readonly double[] _perScale = [.. system.States.Select(state => state.IsTally ? 0 : 1 / state.Scale)];
    private readonly double[] _rates = new double[system.States.Count];
    private readonly double[] _lastRates = new double[system.States.Count];
    private readonly double[] _lastStepS = [.. system.Dynamic.Select(_ => 1.0)];

    public long Exchanges { get; private set; }

    /// <summary>Of dynamic components, each counted alone.</summary>
    public long Evaluations { get; private set; }

    public void Advance(double durationS)
    {
        for (var leftS = durationS; leftS > 0; Exchanges++)
        {
            var holdS = EvenStep(leftS, double.MinNative(system.Exchange(), LongestHoldS));
            for (var index = 0; index < system.Dynamic.Length; index++)
            {
                Cross(system.Dynamic[index], ref _lastStepS[index], holdS);
            }

            leftS -= holdS;
        }
    }

    // Equal steps, so that no sliver is left at the end.
    private static double EvenStep(double leftS, double longestS) =>
        longestS >= leftS ? leftS : leftS / Math.Ceiling(leftS / double.MaxNative(longestS, ShortestStepS));

    private void Cross(Placement placed, ref double lastStepS, double holdS)
    {
        var component = placed.Component;
        var state = system.State.AsSpan(placed.Offset, placed.Count);
        var rates = _rates.AsSpan(placed.Offset, state.Length);
        var lastRates = _lastRates.AsSpan(placed.Offset, state.Length);
        var perScale = _perScale.AsSpan(placed.Offset, state.Length);
        for (var leftS = holdS; leftS > 0; Evaluations++)
        {
            component.Evaluate(state, rates);

            // An Euler step errs by h² |ÿ| / 2, and ÿ is how far the rates moved over the last step (equations B.11 to B.15).
            // Each state is measured against its own scale, since the paper's |y| + 1 would depend on where an energy's zero lies.
            var bend = 0.0;
            for (var index = 0; index < state.Length; index++)
            {
                bend = double.MaxNative(bend, Math.Abs(rates[index] - lastRates[index]) * perScale[index]);
                lastRates[index] = rates[index];
            }

            var allowed = 2 * tolerance * lastStepS;
            var accurateS = bend * leftS * leftS <= allowed ? leftS : Math.Sqrt(allowed / bend);
            var stepS = lastStepS = EvenStep(leftS, double.MinNative(accurateS, component.LongestStepS));
            for (var index = 0; index < state.Length; index++)
            {
                var next = state[index] + (stepS * rates[index]);
                state[index] = Math.Abs(next) < Negligible ? 0 : next;
            }

            placed.Deliver(stepS / holdS);
            component.Publish(state);
            leftS -= stepS;
        }
    }
}
