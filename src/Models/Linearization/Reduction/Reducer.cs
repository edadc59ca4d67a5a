using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Reefer.Numerics.Dynamics;

namespace Reefer.Models.Linearization.Reduction;

/// <summary>
/// Takes one state after another out of a linear model, as QUIET's section 3.2 does: a quick one is made static, and a slow one is held.
/// The report picks each by argument. Here it is the one whose loss changes the frequency response least.
/// </summary>
/// <param name="inputSizes">How far each input usually moves.</param>
internal sealed class Reducer(LinearModel full, IReadOnlyList<double> inputSizes)
{
    // What a loop or a planner's first hours see.
    private const double LongestPeriodS = 4 * Units.SecondsPerHour, ShortestPeriodS = 30;
    private const int Frequencies = 10;

    private static readonly double[] Omegas = [.. Enumerable.Range(0, Frequencies)
        .Select(node => Math.Tau / LongestPeriodS * Math.Pow(LongestPeriodS / ShortestPeriodS, node / (Frequencies - 1.0)))];

    /// <summary>The full model first. It ends at order 1, or where every further step would be unstable.</summary>
    public IEnumerable<ReducedModel> Steps()
    {
        var model = new ReducedModel(full.Scaled, full.ScaledStates, null, false);
        Matrix<Complex>[] wanted = [.. Omegas.Select(model.Matrices.Response)];
        for (; model is not null; model = Without(model).MinBy(next => Miss(next.Matrices, wanted)))
        {
            yield return model;
        }
    }

    private static IEnumerable<ReducedModel> Without(ReducedModel model) =>
        from state in Enumerable.Range(0, model.States.Count > 1 ? model.States.Count : 0)
        from isStatic in (bool[])(model.Matrices.A[state, state] < 0 ? [true, false] : [false])
        let matrices = isStatic ? model.Matrices.WithStatic(state) : model.Matrices.WithHeld(state)
        where matrices.IsStable
        select new ReducedModel(matrices, [.. model.States.Where((_, index) => index != state)], model.States[state], isStatic);

    // Each output's squared error as a share of its own response, so that kelvins, bars and watts weigh alike.
    private double Miss(StateSpace model, Matrix<Complex>[] wanted)
    {
        Matrix<Complex>[] errors = [.. Omegas.Select((omega, node) => model.Response(omega) - wanted[node])];
        double Power(Matrix<Complex>[] response, int output) =>
            response.Sum(gains => inputSizes.Select((size, input) => Math.Pow(size * gains[output, input].Magnitude, 2)).Sum());
        return Enumerable.Range(0, model.C.RowCount).Sum(output => Power(errors, output) / Power(wanted, output));
    }
}

/// <param name="Removed">The state that the model before it still had.</param>
/// <param name="IsStatic">Whether that state follows the others at once. Otherwise it is held at its equilibrium.</param>
internal sealed record ReducedModel(StateSpace Matrices, IReadOnlyList<string> States, string? Removed, bool IsStatic);
