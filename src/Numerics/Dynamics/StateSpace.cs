using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Reefer.Numerics.Dynamics;

/// <summary>dx/dt = A x + B u and y = C x + D u, in deviations from an equilibrium.</summary>
internal sealed record StateSpace(Matrix<double> A, Matrix<double> B, Matrix<double> C, Matrix<double> D)
{
    /// <summary>The eigenvalues of A, fastest first, each with the state that takes the greatest part in it.</summary>
    /// <param name="scales">The states' typical sizes. Dividing by them keeps joules and kilograms from spoiling the rounding.</param>
    public IReadOnlyList<Mode> Modes(IReadOnlyList<double> scales)
    {
        var scaled = Matrix<Complex>.Build.Dense(A.RowCount, A.RowCount, (row, column) => A[row, column] * scales[column] / scales[row]);
        var decomposed = scaled.Real().Evd(Symmetricity.Asymmetric);
        var right = ComplexVectors(decomposed.EigenValues, decomposed.EigenVectors);
        var left = right.Inverse();

        // Participation factors (Pérez-Arriaga, Verghese and Schweppe, 1982) do not depend on the states' units.
        return
        [
            .. decomposed.EigenValues
                .Select((value, mode) => new Mode(
                    value, Enumerable.Range(0, A.RowCount).MaxBy(state => (right[state, mode] * left[mode, state]).Magnitude)))
                .OrderBy(mode => mode.Eigenvalue.Real)
                .ThenByDescending(mode => mode.Eigenvalue.Imaginary),
        ];
    }

    // A real decomposition holds the vectors of a conjugate pair as two columns: their real and their imaginary part.
    private static Matrix<Complex> ComplexVectors(MathNet.Numerics.LinearAlgebra.Vector<Complex> values, Matrix<double> packed) =>
        Matrix<Complex>.Build.Dense(packed.RowCount, packed.ColumnCount, (row, column) => values[column].Imaginary switch
        {
            > 0 => new Complex(packed[row, column], packed[row, column + 1]),
            < 0 => new Complex(packed[row, column - 1], -packed[row, column]),
            _ => packed[row, column],
        });
}

/// <param name="Eigenvalue">Per unit of time.</param>
/// <param name="State">The index of the state that takes the greatest part in it.</param>
internal readonly record struct Mode(Complex Eigenvalue, int State);
