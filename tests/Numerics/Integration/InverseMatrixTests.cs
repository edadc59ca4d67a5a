using Reefer.Numerics.Integration;

namespace Reefer.Numerics.Tests.Integration;

public class InverseMatrixTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(23)]
    public void It_undoes_a_matrix_that_needs_pivoting(int size)
    {
        var random = new SeededRandom(size);
        double[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => random.Between(-1, 1))];
        var (jacobian, unknown) = (Draw(size * size), Draw(size));
        var known = unknown.Select((value, row) => value - (50 * unknown.Select((x, column) => jacobian[(column * size) + row] * x).Sum()));
        var (inverse, found) = (new InverseMatrix(size), Lanes.For(size));

        Assert.True(inverse.Invert(50, jacobian, [.. Enumerable.Repeat(1.0, size)]));
        inverse.Multiply([.. known], found);

        Assert.All(unknown, (value, index) => Assert.Equal(value, found.Numbers(size)[index], tolerance: 1e-11));
    }

    [Fact]
    public void A_singular_matrix_is_refused() => Assert.False(new InverseMatrix(2).Invert(1, [0, 1, 1, 0], [1, 1]));
}
