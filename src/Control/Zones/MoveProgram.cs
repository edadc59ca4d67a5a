using MathNet.Numerics.LinearAlgebra;
using Reefer.Numerics;
using Reefer.Numerics.Quadratic;
using Reefer.Numerics.Sparse;
using static Reefer.Control.Zones.Prediction;

namespace Reefer.Control.Zones;

/// <summary>
/// The quadratic program of Zhou et al.'s equation 13, for one configuration. Each subsystem is condensed on its own, and they meet only
/// in the load of each minute, which is an unknown with an equation. So the factor grows in proportion to the zones, not to their square.
/// </summary>
/// <remarks>
/// Unknowns: each part's, as in <see cref="Prediction"/>, and then a slack for each limited temperature in each free minute.
/// Rows: the loads' equations, the limited temperatures, and for each input in each free minute its range and its change.
/// </remarks>
internal sealed class MoveProgram
{
    /// <summary>The evaporating, condensing and discharge temperatures, which follow the centre's first state.</summary>
    public const int Limited = 3;

    /// <summary>The most by which an input changes in a minute.</summary>
    public const double MostMove = 0.25;

    private const int LimitRows = Limited * FreeMinutes;

    // A move is wanted to a thousandth, and must come in a bounded time. With inputs at their limits ADMM alone may take thousands of
    // iterations, where the interior-point method takes a few dozen steps.
    private static readonly QpSettings Settings =
        new() { AbsoluteTolerance = 1e-4, RelativeTolerance = 1e-4, StalledAfter = 100, MostIterations = 200 };

    private readonly Condensed[] _parts;
    private readonly QpSolver _solver;
    private readonly double[] _costs, _lower, _upper;
    private readonly int _loadRows;

    /// <param name="slackWeight">Of a kelvin beyond a limit.</param>
    public MoveProgram(IReadOnlyList<Subsystem> parts, double slackWeight)
    {
        List<MatrixEntry> cost = [], rows = [];
        _loadRows = parts[0].G is null ? 0 : Minutes;
        _parts = new Condensed[parts.Count];
        var (unknown, row) = (0, _loadRows + LimitRows);
        for (var index = 0; index < parts.Count; index++)
        {
            var (part, ahead) = (parts[index], new Prediction(parts[index]));
            var (count, inputs) = (ahead.Unknowns, part.Inputs.Count);
            var tied = Matrix<double>.Build.DenseOfRowVectors(index == 0
                ? ahead.After.Take(FreeMinutes).SelectMany(state => state.EnumerateRows(1, Limited))
                : ahead.After.Select(state => state.Row(part.Inputs[0]) * part.Share));
            var square = ahead.Cost.SubMatrix(0, count, 0, count);
            cost.AddRange(Entries((square + square.Transpose()) / 2, unknown, unknown));
            rows.AddRange(Entries(tied.SubMatrix(0, tied.RowCount, 0, count), index == 0 ? _loadRows : 0, unknown));
            _parts[index] = new(part, unknown, row, OfState(ahead.Cost, count, count), OfState(tied, tied.RowCount, count));
            for (var at = 0; at < FreeMinutes * inputs; at++)
            {
                rows.Add(new(row++, unknown + at, 1));
            }

            for (var at = inputs; at < FreeMinutes * inputs; at++, row++)
            {
                rows.AddRange(new MatrixEntry(row, unknown + at, 1), new MatrixEntry(row, unknown + at - inputs, -1));
            }

            unknown += count;
        }

        rows.AddRange(Enumerable.Range(0, _loadRows).Select(at => new MatrixEntry(at, (FreeMinutes * parts[0].Inputs.Count) + at, -1)));
        rows.AddRange(Enumerable.Range(0, LimitRows).Select(at => new MatrixEntry(_loadRows + at, unknown + at, -1)));
        cost.AddRange(Enumerable.Range(unknown, LimitRows).Select(at => new MatrixEntry(at, at, slackWeight)));
        _costs = new double[unknown + LimitRows];
        (_lower, _upper) = ([.. Enumerable.Repeat(-MostMove, row)], [.. Enumerable.Repeat(MostMove, row)]);
        var size = _costs.Length;
        _solver = new QpSolver(new(new(size, size, cost), _costs, new(row, size, rows), _lower, _upper), Settings);
    }

    /// <summary>All values are departures from the targets.</summary>
    /// <param name="state">Of all parts. Each input in it lies within its range.</param>
    /// <param name="ranges">Of each input.</param>
    /// <param name="limits">Of the <see cref="Limited"/> temperatures.</param>
    /// <param name="inputs">For the coming minute.</param>
    /// <returns>False if the solver found no optimum. The inputs are then the terminal controller's.</returns>
    public bool Solve(ReadOnlySpan<double> state, ReadOnlySpan<Limits> ranges, ReadOnlySpan<Limits> limits, Span<double> inputs)
    {
        Pose(state, ranges, limits);
        var solution = _solver.Solve();
        var isSolved = solution.Status is QpStatus.Solved or QpStatus.SolvedInaccurate;

        // From the last zone to the centre, whose terminal controller needs their load.
        var (load, input, end) = (0.0, inputs.Length, state.Length);
        for (var index = _parts.Length - 1; index >= 0; index--)
        {
            var (part, unknown, row, _, _) = _parts[index];
            var own = state.Slice(end -= part.States, part.States);
            for (var which = part.Inputs.Count - 1; which >= 0; which--)
            {
                var wanted = isSolved ? solution.X[unknown + which] : own[part.Inputs[which]] + TerminalMove(part, which, own, load);
                inputs[--input] = Math.Clamp(wanted, _lower[row + which], _upper[row + which]);
                load += part.Share * inputs[input];
            }
        }

        return isSolved;
    }

    private static double TerminalMove(Subsystem part, int input, ReadOnlySpan<double> state, double load) =>
        Vectors.Dot(state, part.Terminal.Gain.Row(input).ToArray()) + (part.G is null ? 0 : part.Terminal.Gain[input, part.States] * load);

    private static IEnumerable<MatrixEntry> Entries(Matrix<double> block, int row, int column) =>
        block.EnumerateIndexed(Zeros.AllowSkip).Where(entry => entry.Item3 != 0)
            .Select(entry => new MatrixEntry(row + entry.Item1, column + entry.Item2, entry.Item3));

    private static double[] OfState(Matrix<double> matrix, int rows, int unknowns) =>
        matrix.SubMatrix(0, rows, unknowns, matrix.ColumnCount - unknowns).ToRowMajorArray();

    private void Pose(ReadOnlySpan<double> state, ReadOnlySpan<Limits> ranges, ReadOnlySpan<Limits> limits)
    {
        _lower.AsSpan(0, _loadRows).Clear();
        foreach (var (part, unknown, row, costs, tied) in _parts)
        {
            var own = state[..part.States];
            for (var at = 0; at * own.Length < costs.Length; at++)
            {
                _costs[unknown + at] = Vectors.Dot(own, costs.AsSpan(at * own.Length));
            }

            for (var at = 0; at * own.Length < tied.Length; at++)
            {
                var unforced = Vectors.Dot(own, tied.AsSpan(at * own.Length));
                if (unknown == 0)
                {
                    var limit = limits[at % Limited];
                    (_lower[_loadRows + at], _upper[_loadRows + at]) = (limit.Least - unforced, limit.Most - unforced);
                }
                else
                {
                    _lower[at] -= unforced;
                }
            }

            var inputs = part.Inputs.Count;
            for (var at = 0; at < FreeMinutes * inputs; at++)
            {
                var range = ranges[at % inputs];
                (_lower[row + at], _upper[row + at]) = at < inputs
                    ? (range.Clamp(own[part.Inputs[at]] - MostMove), range.Clamp(own[part.Inputs[at]] + MostMove))
                    : (range.Least, range.Most);
            }

            state = state[own.Length..];
            ranges = ranges[inputs..];
        }

        _lower.AsSpan(0, _loadRows).CopyTo(_upper);
        _solver.UpdateCosts(_costs);
        _solver.UpdateBounds(_lower, _upper);
    }

    /// <param name="Unknown">Its first.</param>
    /// <param name="Row">That of its first input's range.</param>
    /// <param name="Costs">The linear cost of each unknown, by the state.</param>
    /// <param name="Tied">By the state: for the centre the limited temperatures, and for a zone its part in each minute's load.</param>
    private sealed record Condensed(Subsystem Part, int Unknown, int Row, double[] Costs, double[] Tied);
}

internal readonly record struct Limits(double Least, double Most)
{
    public double Clamp(double value) => Math.Clamp(value, Least, Most);

    public Limits Less(double target) => new(Least - target, Most - target);
}
