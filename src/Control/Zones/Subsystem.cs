using MathNet.Numerics.LinearAlgebra;
using Reefer.Numerics.Dynamics;

namespace Reefer.Control.Zones;

/// <summary>
/// A part of the augmented model (Zhou et al., equations 6 and 7) with its costs, in departures from its steady target: e = x − Π w,
/// e⁺ = A e + B Δu + G d. Its inputs are among its states. The load d, which only the centre has, is the zones' cooling in that minute.
/// </summary>
/// <param name="Inputs">Which states hold the inputs of the minute before.</param>
/// <param name="Q">The paper's Eᵀ Q E.</param>
internal sealed record Subsystem(
    Matrix<double> A, Matrix<double> B, Matrix<double>? G, IReadOnlyList<int> Inputs, Matrix<double> Q, Matrix<double> R)
{
    /// <summary>The cost P at the end of the horizon, and the controller Δu = K (e, d) that leads there.</summary>
    public Riccati Terminal { get; init; } = null!;

    /// <summary>Of a zone: its part in the centre's load.</summary>
    public double Share { get; init; }

    public int States => A.RowCount;

    /// <summary>[A B G].</summary>
    public Matrix<double> Dynamics => G is null ? A.Append(B) : A.Append(B).Append(G);

    public int Numbers =>
        ((Matrix<double>?[])[A, B, G, Q, R, Terminal.Cost, Terminal.Gain]).Sum(one => one?.RowCount * one?.ColumnCount ?? 0);

    /// <summary>The centre and some zones as one system (equation 8), without a terminal cost.</summary>
    public static Subsystem Joined(Subsystem centre, IReadOnlyList<Subsystem> zones)
    {
        var (a, b, q, r) = (centre.A.Clone(), centre.B.Clone(), centre.Q, centre.R);
        List<int> inputs = [.. centre.Inputs];
        foreach (var zone in zones)
        {
            inputs.Add(a.RowCount + zone.Inputs[0]);
            (a, b, q, r) = (a.DiagonalStack(zone.A), b.DiagonalStack(zone.B), q.DiagonalStack(zone.Q), r.DiagonalStack(zone.R));
            a.SetSubMatrix(0, inputs[^1], centre.G! * zone.Share);
            b.SetSubMatrix(0, inputs.Count - 1, centre.G! * zone.Share);
        }

        return new(a, b, null, inputs, q, r);
    }
}
