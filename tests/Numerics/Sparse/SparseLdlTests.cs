using Reefer.Numerics.Sparse;

namespace Reefer.Numerics.Tests.Sparse;

public class SparseLdlTests
{
    [Fact]
    public void Random_quasi_definite_systems_are_solved_again_after_each_shift()
    {
        var random = new SeededRandom(2);
        for (var trial = 0; trial < 100; trial++)
        {
            var (top, bottom) = (1 + random.Below(40), 1 + random.Below(40));
            var entries = Enumerable.Range(0, random.Below(top * bottom))
                .Select(_ => new MatrixEntry(top + random.Below(bottom), random.Below(top), random.Normal()));
            var matrix = Symmetric(top + bottom, entries);
            var factor = new SparseLdl(matrix);
            for (var round = 0; round < 2; round++)
            {
                double[] shift = [.. Enumerable.Range(0, top + bottom).Select(index => (index < top ? 1 : -1) * random.Between(0.1, 3))];
                var (x, vector) = (Array.ConvertAll(shift, _ => random.Normal()), new double[shift.Length]);
                matrix.Multiply(x, vector);
                Vectors.AddScaled(vector, [.. x.Zip(shift, (value, weight) => value * weight)], 1);

                Assert.Null(factor.Factor(shift));
                factor.Solve(vector);

                Assert.Equal(x, vector, (left, right) => Math.Abs(left - right) < 1e-9);
            }
        }
    }

    [Fact]
    public void A_tree_in_any_order_has_no_fill()
    {
        var random = new SeededRandom(4);
        var edges = Enumerable.Range(1, 999).Select(node => new MatrixEntry(node * 7 % 1000, random.Below(node) * 7 % 1000, 1));

        Assert.Equal(999, new SparseLdl(Symmetric(1000, edges)).Entries);
    }

    [Fact]
    public void A_grid_fills_in_far_less_than_its_band()
    {
        const int Side = 60;
        var edges = Enumerable.Range(0, Side * Side)
            .SelectMany(node => new MatrixEntry[] { new(node, node % Side > 0 ? node - 1 : -1, 1), new(node, node - Side, 1) })
            .Where(edge => edge.Column >= 0);

        Assert.InRange(new SparseLdl(Symmetric(Side * Side, edges)).Entries, 1, Side * Side * Side / 3);
    }

    private static SparseMatrix Symmetric(int size, IEnumerable<MatrixEntry> triangle) =>
        new(size, size, triangle.SelectMany(entry => new[] { entry, entry.Mirrored }));
}
