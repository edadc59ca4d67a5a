using MathNet.Numerics.LinearAlgebra;
using Reefer.Numerics.Dynamics;

namespace Reefer.Models.Linearization;

/// <summary>The plant near an equilibrium, with time in seconds and every quantity in the unit that its name ends in.</summary>
internal sealed record LinearModel(Equilibrium At, StateSpace Matrices)
{
    /// <summary>An eigenvalue smaller than this, per second, is zero but for rounding. It stands for some three years.</summary>
    public const double ZeroPerS = 1e-8;

    // Of each state's scale. Mass and energy act against each other, so a step that crossed a node of the tables would show.
    private const double StateStep = 1e-4;

    // In Hz, % and K.
    private const double InputStep = 1e-4;

    public IReadOnlyList<Mode> Modes => Matrices.Modes([.. At.Loop.States.Select(state => state.Scale)]);

    /// <summary>The same from inputs to outputs, in states of like size, without the one that the charge's conservation fixes.</summary>
    public StateSpace Scaled
    {
        get
        {
            var (states, spare) = (At.Loop.States, Spare);
            int[] kept = [.. Enumerable.Range(0, states.Count).Where(index => index != spare)];
            var expand = Matrix<double>.Build.Dense(states.Count, kept.Length, (row, column) => states[kept[column]].Scale
                * (row == kept[column] ? 1 : row == spare && states[kept[column]].IsRefrigerant ? -1 : 0));
            var pick = Matrix<double>.Build.Dense(
                kept.Length, states.Count, (row, column) => column == kept[row] ? 1 / states[column].Scale : 0);
            return Matrices.Projected(pick, expand);
        }
    }

    public IReadOnlyList<string> ScaledStates => [.. At.Loop.States.Where((_, index) => index != Spare).Select(state => state.Name)];

    private int Spare => At.Loop.States.Index().First(entry => entry.Item.IsRefrigerant).Index;

    public static LinearModel Around(Equilibrium at)
    {
        var (loop, state, inputs) = at;
        double[] stateSteps = [.. loop.States.Select(info => StateStep * info.Scale)];
        double[] inputSteps = [.. inputs.Select(_ => InputStep)];
        return new LinearModel(at, new StateSpace(
            CentralDifferences.Jacobian(moved => loop.Rates(moved, inputs), state, stateSteps),
            CentralDifferences.Jacobian(moved => loop.Rates(state, moved), inputs, inputSteps),
            CentralDifferences.Jacobian(moved => loop.Outputs(moved, inputs), state, stateSteps),
            CentralDifferences.Jacobian(moved => loop.Outputs(state, moved), inputs, inputSteps)));
    }
}
