using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Reefer.Numerics.Dynamics;

/// <summary>dx/dt = A x + B u and y = C x + D u, in deviations from an equilibrium.</summary>
internal sealed record StateSpace(Matrix<double> A, Matrix<double> B, Matrix<double> C, Matrix<double> D)
{
    public bool IsStable => A.Evd(Symmetricity.Asymmetric).EigenValues.All(value => value.Real < 0);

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

    /// <summary>With one state held at zero.</summary>
    public StateSpace WithHeld(int state) => new(A.RemoveRow(state).RemoveColumn(state), B.RemoveRow(state), C.RemoveColumn(state), D);

    /// <summary>With one state always where its rate is zero. The gains in steady state stay as they are.</summary>
    public StateSpace WithStatic(int state)
    {
        var (byStates, byInputs) = (A.Row(state) / -A[state, state], B.Row(state) / -A[state, state]);
        var (onRates, onOutputs) = (A.Column(state), C.Column(state));
        return new StateSpace(
            A + onRates.OuterProduct(byStates),
            B + onRates.OuterProduct(byInputs),
            C + onOutputs.OuterProduct(byStates),
            D + onOutputs.OuterProduct(byInputs)).WithHeld(state);
    }

    /// <summary>From the states and then the inputs, which are held, to the states a step later.</summary>
    public Matrix<double> Transition(double stepS)
    {
        // The exponential of [A B; 0 0], by Taylor's series over a step that is halved until the series is quick, and then squared.
        const int Terms = 12;
        var size = A.RowCount + B.ColumnCount;
        var rates = A.Append(B).Stack(Matrix<double>.Build.Dense(B.ColumnCount, size)) * stepS;
        var halvings = (int)Math.Max(Math.Ceiling(Math.Log2(rates.InfinityNorm())) + 1, 0);
        var sum = Matrix<double>.Build.DenseIdentity(size);
        for (var term = Terms; term > 0; term--)
        {
            sum = Matrix<double>.Build.DenseIdentity(size) + (rates * sum / Math.ScaleB(term, halvings));
        }

        return Enumerable.Range(0, halvings).Aggregate(sum, (power, _) => power * power).SubMatrix(0, A.RowCount, 0, size);
    }

    /// <summary>In the states z = left x, where x = right z.</summary>
    public StateSpace Projected(Matrix<double> left, Matrix<double> right) => new(left * A * right, left * B, C * right, D);

    /// <summary>The gain from each input to each output, at an angular frequency.</summary>
    public Matrix<Complex> Response(double omega)
    {
        var shifted = (Matrix<Complex>.Build.DenseIdentity(A.RowCount) * new Complex(0, omega)) - A.ToComplex();
        return (C.ToComplex() * shifted.LU().Solve(B.ToComplex())) + D.ToComplex();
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
