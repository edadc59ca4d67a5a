namespace Reefer.Numerics.Optimization;

/// <summary>Minimize cᵀx with each row of Ax and each variable between two finite bounds, and some variables whole.</summary>
internal sealed class LinearProgram
{
    private readonly List<Variable> _variables = [];
    private readonly List<Row> _rows = [];

    public IReadOnlyList<Variable> Variables => _variables;

    public IReadOnlyList<Row> Rows => _rows;

    /// <returns>The variable's index.</returns>
    public int AddVariable(double cost, double lower, double upper, bool whole = false)
    {
        _variables.Add(new Variable(cost, lower, upper, whole));
        return _variables.Count - 1;
    }

    /// <param name="coefficients">By variable index. Those beyond its end are zero.</param>
    /// <param name="lower">May be infinite, as may <paramref name="upper"/>: the variables' bounds limit the row anyway.</param>
    public void AddRow(double[] coefficients, double lower, double upper)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(coefficients.Length, _variables.Count);
        _rows.Add(new Row(coefficients, lower, upper));
    }

    internal readonly record struct Variable(double Cost, double Lower, double Upper, bool Whole);

    internal readonly record struct Row(double[] Coefficients, double Lower, double Upper);
}
