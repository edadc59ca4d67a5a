using MathNet.Numerics.LinearAlgebra;

namespace Reefer.Control.Zones;

/// <summary>
/// A subsystem's states and cost over the horizon, as functions of one vector: its inputs in each of the free minutes, the load in each
/// minute if it has one, and its state now. After the free minutes the terminal controller moves it (Zhou et al., section IV).
/// </summary>
internal sealed class Prediction
{
    public const int FreeMinutes = 16, Minutes = 32;

    public Prediction(Subsystem part)
    {
        var inputs = part.Inputs.Count;
        Unknowns = (FreeMinutes * inputs) + (part.G is null ? 0 : Minutes);
        var width = Unknowns + part.States;
        Matrix<double> Picking(int first, int count) =>
            Matrix<double>.Build.Dense(count, width, (row, column) => column == first + row ? 1 : 0);

        var state = Picking(Unknowns, part.States);
        var (dynamics, stage) = (part.Dynamics, part.Q.DiagonalStack(part.R));
        List<Matrix<double>> states = [];
        Cost = Matrix<double>.Build.Dense(width, width);
        for (var minute = 0; minute < Minutes; minute++)
        {
            var load = part.G is null ? null : Picking((FreeMinutes * inputs) + minute, 1);
            var move = minute < FreeMinutes
                ? Picking(minute * inputs, inputs) - Matrix<double>.Build.DenseOfRowVectors(part.Inputs.Select(state.Row))
                : part.Terminal.Gain * (load is null ? state : state.Stack(load));
            var both = state.Stack(move);
            Cost += both.TransposeThisAndMultiply(stage * both);
            states.Add(state = dynamics * (load is null ? both : both.Stack(load)));
        }

        Cost += state.TransposeThisAndMultiply(part.Terminal.Cost * state);
        After = states;
    }

    /// <summary>The entries of the vector before the state.</summary>
    public int Unknowns { get; }

    /// <summary>The cost is the vector's quadratic form with this.</summary>
    public Matrix<double> Cost { get; }

    /// <summary>The state after each minute.</summary>
    public IReadOnlyList<Matrix<double>> After { get; }
}
