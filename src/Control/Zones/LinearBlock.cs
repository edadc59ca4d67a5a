using MathNet.Numerics.LinearAlgebra;

namespace Reefer.Control.Zones;

/// <summary>
/// A stable linear system, dx/dt = A x + B u. The first state is the cooling that has come through its lag, and each of the others
/// is a temperature that is measured.
/// </summary>
internal sealed class LinearBlock(Matrix<double> a, Matrix<double> b)
{
    private const int Halvings = 16;

    public int States => a.RowCount;

    public int Inputs => b.ColumnCount;

    /// <summary>Where the states settle, for each input.</summary>
    public Matrix<double> Steady { get; } = -a.Solve(b);

    public int Numbers => States * (States + (2 * Inputs));

    /// <summary>[A B] over a period in which the inputs are held: the exponential of the joint matrix, by scaling and squaring.</summary>
    public Matrix<double> Over(double periodS)
    {
        var size = States + Inputs;
        var small = a.Append(b).Stack(Matrix<double>.Build.Dense(Inputs, size)) * Math.ScaleB(periodS, -Halvings);
        var step = Matrix<double>.Build.DenseIdentity(size) + small + (small * small / 2);
        for (var squaring = 0; squaring < Halvings; squaring++)
        {
            step *= step;
        }

        return step.SubMatrix(0, States, 0, size);
    }
}
