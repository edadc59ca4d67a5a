using Reefer.Numerics.Sparse;

namespace Reefer.Cli.Lab.Qps;

/// <summary>The matrix Q of ½ xᵀQx. QUADOBJ gives one triangle and QMATRIX both; under QSECTION, writers do either.</summary>
internal sealed class QpsCurvature
{
    private readonly Dictionary<(int Row, int Column), (double Value, long Line, bool NeedsMirror)> _given = [];

    public int Count => _given.Count;

    public void Add(QpsLine line, string section, int row, int column, double value)
    {
        var isMirrored = _given.TryGetValue((column, row), out var earlier);
        if (_given.TryGetValue((row, column), out var same))
        {
            throw line.Problem($"This entry was given in line {same.Line} already. Give it once.");
        }

        if (isMirrored && section == "QUADOBJ")
        {
            throw line.Problem($"Line {earlier.Line} gave this entry's mirror image. Give one triangle, or call the section QMATRIX.");
        }

        if (isMirrored && Math.Abs(earlier.Value - value) > 1e-9 * Math.Abs(value))
        {
            throw line.Problem($"This entry differs from its mirror image in line {earlier.Line}. Make the matrix symmetric.");
        }

        _given[(row, column)] = (value, line.Number, section == "QMATRIX" && value != 0);
    }

    public SparseMatrix Matrix(int size, double sign)
    {
        var entries = new List<MatrixEntry>();
        foreach (var ((row, column), (value, line, needsMirror)) in _given)
        {
            var (entry, isMirrored) = (new MatrixEntry(row, column, sign * value), _given.ContainsKey((column, row)));
            if (needsMirror && !isMirrored)
            {
                throw new QpsException(line, "This entry has no mirror image. Give both triangles, or call the section QUADOBJ.");
            }

            entries.AddRange(row == column ? [entry] : isMirrored && row > column ? [] : [entry, entry.Mirrored]);
        }

        return new SparseMatrix(size, size, entries);
    }
}
