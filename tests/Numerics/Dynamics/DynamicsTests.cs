using MathNet.Numerics.LinearAlgebra;
using Reefer.Numerics.Dynamics;

namespace Reefer.Numerics.Tests.Dynamics;

public sealed class DynamicsTests
{
    [Fact]
    public void A_lag_and_a_damped_spring_have_their_textbook_eigenvalues_in_any_units()
    {
        // The spring has ω = 2 and ζ = 0.25, with its speed in millionths. It drives a lag of 0.1 s.
        var a = Matrix<double>.Build.DenseOfRowArrays([0, 1e-6, 0], [-4e6, -1, 0], [3, 0, -10]);
        var modes = new StateSpace(a, a, a, a).Modes([1, 1e6, 1]);

        Assert.Equal([-10, -0.5, -0.5], modes.Select(mode => Math.Round(mode.Eigenvalue.Real, 9)));
        Assert.Equal([0, 1.936492, -1.936492], modes.Select(mode => Math.Round(mode.Eigenvalue.Imaginary, 6)));
        Assert.Equal([true, false, false], modes.Select(mode => mode.State == 2));
    }

    [Fact]
    public void Central_differences_are_exact_for_a_quadratic()
    {
        var jacobian = CentralDifferences.Jacobian(x => [x[0] * x[0], x[0] * x[1], 7], [3, 5], [0.5, 0.25]);

        Assert.Equal([6, 0, 5, 3, 0, 0], jacobian.ToRowMajorArray());
    }

    [Fact]
    public void Damping_finds_a_root_from_which_plain_Newton_runs_away()
    {
        var root = Newton.Root(x => [Math.Atan(x[0] - 2), x[1] - (1000 * x[0])], [12, 0], [1, 1000])!;

        Assert.Equal(2, root[0], tolerance: 1e-9);
        Assert.Equal(2000, root[1], tolerance: 1e-6);
    }

    [Fact]
    public void Equations_without_a_root_give_none() => Assert.Null(Newton.Root(x => [(x[0] * x[0]) + 1], [3], [1]));
}
