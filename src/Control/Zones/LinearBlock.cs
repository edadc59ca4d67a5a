using MathNet.Numerics.LinearAlgebra;
using Reefer.Numerics.Dynamics;

namespace Reefer.Control.Zones;

/// <summary>
/// A stable linear system, dx/dt = A x + B u. The first state is the cooling that has come through its lag, and each of the others
/// is a temperature that is measured.
/// </summary>
internal sealed class LinearBlock(Matrix<double> a, Matrix<double> b)
{
    public int States => a.RowCount;

    public int Inputs => b.ColumnCount;

    /// <summary>Where the states settle, for each input.</summary>
    public Matrix<double> Steady { get; } = -a.Solve(b);

    public int Numbers => States * (States + (2 * Inputs));

    /// <summary>[A B] over a period in which the inputs are held.</summary>
    public Matrix<double> Over(double periodS) =>
        new StateSpace(a, b, Matrix<double>.Build.DenseIdentity(States), Matrix<double>.Build.Dense(States, Inputs)).Transition(periodS);
}
