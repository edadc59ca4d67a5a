using Reefer.Numerics.Quadratic;
using Reefer.Numerics.Sparse;
using Reefer.Telemetry;

namespace Reefer.Cli.Lab.Qps;

/// <summary>What a file's lines of data have said so far.</summary>
internal sealed class QpsModel(bool relaxes)
{
    private const int MostNames = 1_000_000, MostCoefficients = 5_000_000, LongestName = 255;

    private readonly OrderedDictionary<string, QpsRow> _rows = [];
    private readonly OrderedDictionary<string, QpsColumn> _columns = [];

    // The objective's are in row −1.
    private readonly Dictionary<(int Row, int Column), double> _coefficients = [];
    private readonly QpsCurvature _curvature = new();
    private readonly Dictionary<string, (string? First, string? Last)> _sets = [];
    private readonly SortedSet<string> _notes = new(StringComparer.Ordinal);
    private string? _objective, _lastColumn;
    private int _constraints;
    private bool _isMaximum;

    public string? Name { get; set; }

    public bool HasColumns => _columns.Count > 0;

    public bool IsObjective(string row) => row == _objective;

    public void SetSense(QpsLine line) => _isMaximum = string.Join(' ', line.Fields).ToUpperInvariant() switch
    {
        "MAX" or "MAXIMIZE" or "MAXIMISE" => true,
        "MIN" or "MINIMIZE" or "MINIMISE" => false,
        _ => throw line.Expected("MIN or MAX"),
    };

    public void NameObjective(QpsLine line) =>
        _objective = line.Fields is [var name] && _rows.Count == 0 ? name : throw line.Expected("one row's name, before ROWS");

    public void AddRow(QpsLine line)
    {
        if (line.Fields is not [[var letter], var name] || char.ToUpperInvariant(letter) is not (('N' or 'E' or 'L' or 'G') and var kind))
        {
            throw line.Expected("N, E, L or G and a row's name");
        }

        if (!_rows.TryAdd(NewName(line, name, _rows.Count), new QpsRow(kind, kind == 'N' ? -1 : _constraints++)))
        {
            throw line.Problem($"There is a row {Quoted.Text(name)} already. Give each its own name.");
        }

        if (kind == 'N' && (_objective ??= name) != name)
        {
            _notes.Add($"The objective is the row {Quoted.Text(_objective)}. The other N rows are left out.");
        }
    }

    public void AddCoefficients(QpsLine line)
    {
        if (line.Fields is [_, "'MARKER'", var marker])
        {
            Relax(line, isNeeded: marker != "'INTEND'");
            return;
        }

        line = line.Continues && _lastColumn is not null ? line with { Fields = [_lastColumn, .. line.Fields] } : line;
        var name = line.Fields.Length is 3 or 5 ? line.Fields[0] : throw line.Expected("a column, and one or two rows with a number each");
        _lastColumn = name;
        if (!_columns.TryGetValue(name, out var column))
        {
            _columns.Add(NewName(line, name, _columns.Count), column = new QpsColumn(_columns.Count));
        }

        for (var field = 1; field < line.Fields.Length; field += 2)
        {
            var (row, value) = (Row(line, field), line.Coefficient(field + 1));
            if ((row.Kind != 'N' || IsObjective(line.Fields[field])) && !_coefficients.TryAdd((row.Index, column.Index), value))
            {
                throw line.Problem($"{Quoted.Text(name)} has a coefficient in {Quoted.Text(line.Fields[field])} already. Give it once.");
            }
        }

        CountCoefficients(line);
    }

    public void AddRowValues(QpsLine line, string section)
    {
        // The set's name may be left out.
        var first = line.Fields.Length is >= 2 and <= 5
            ? line.Fields.Length % 2
            : throw line.Expected("one or two rows with a number each");
        for (var field = first; field < line.Fields.Length; field += 2)
        {
            var (row, value) = (Row(line, field), line.Limit(field + 1));
            if (!IsFirstSet(section, first == 1 ? line.Fields[0] : null))
            {
                continue;
            }

            if ((section == "RHS" ? row.RightSide : row.Range) is not null)
            {
                throw line.Problem($"The row {Quoted.Text(line.Fields[field])} stands in {section} already. Give it once.");
            }

            (row.RightSide, row.Range) = (section == "RHS" ? value : row.RightSide, section == "RHS" ? row.Range : value);
            RequireReachable(line, row.Bounds);
        }
    }

    public void AddBound(QpsLine line)
    {
        // The set's name may be left out, and some writers give a value to a type that takes none.
        var (type, takesValue) = (line.Fields[0].ToUpperInvariant(), QpsColumn.TakesValue(line));
        var field = line.Fields switch
        {
            [_, _, _, _] => 2,
            [_, _, _] when takesValue => 1,
            [_, var second, var third] => _columns.ContainsKey(second) && !_columns.ContainsKey(third) ? 1 : 2,
            [_, _] when !takesValue => 1,
            _ => throw line.Expected("a type of bound, a set, a column and a number"),
        };
        if (takesValue && line.Fields is [_, var set, var name] && !_columns.ContainsKey(set) && _columns.ContainsKey(name))
        {
            throw line.Expected("a number after the column");
        }

        var (column, value) = (Column(line, field), takesValue ? line.Limit(field + 1) : 0);
        if (IsFirstSet("BOUNDS", field == 2 ? line.Fields[1] : null))
        {
            Relax(line, QpsColumn.IsDiscrete(type));
            column.Bound(type, value);
            RequireReachable(line, (column.Lower, column.Upper));
        }
    }

    public void AddCurvature(QpsLine line, string section)
    {
        var first = line.Fields.Length is 3 or 5 ? Column(line, 0) : throw line.Expected("two columns and a number");
        for (var field = 1; field < line.Fields.Length; field += 2)
        {
            _curvature.Add(line, section, first.Index, Column(line, field).Index, line.Coefficient(field + 1));
        }

        CountCoefficients(line);
    }

    public QpsFile Finish(long lastLine)
    {
        var objective = _objective is null ? new QpsRow('N', -1) : _rows.GetValueOrDefault(_objective);
        if (!HasColumns || objective?.Kind != 'N')
        {
            throw new QpsException(
                lastLine, HasColumns ? "OBJNAME names no N row. Correct it." : "The file has no variables. List them under COLUMNS.");
        }

        if (_columns.Values.Any(column => column.LostLowerBound))
        {
            _notes.Add("A variable with a negative upper bound and no lower one is taken to have no lower bound, and not 0.");
        }

        var (sign, q) = (_isMaximum ? -1 : 1, _columns.Values.Select(column => _coefficients.GetValueOrDefault((-1, column.Index))));
        var bounded = _columns.Values.Where(column => double.IsFinite(column.Lower) || double.IsFinite(column.Upper)).ToList();
        var bounds = _rows.Values.Where(row => row.Kind != 'N').Select(row => row.Bounds)
            .Concat(bounded.Select(column => (column.Lower, column.Upper))).ToList();
        var entries = _coefficients.Where(pair => pair.Key.Row >= 0)
            .Select(pair => new MatrixEntry(pair.Key.Row, pair.Key.Column, pair.Value))
            .Concat(bounded.Select((column, index) => new MatrixEntry(_constraints + index, column.Index, 1)));
        var program = new QuadraticProgram(
            _curvature.Matrix(_columns.Count, sign),
            [.. q.Select(cost => sign * cost)],
            new SparseMatrix(bounds.Count, _columns.Count, entries),
            [.. bounds.Select(bound => bound.Lower)],
            [.. bounds.Select(bound => bound.Upper)],
            Constant: -sign * (objective.RightSide ?? 0));
        return new QpsFile(Name ?? "", program, _isMaximum, [.. _columns.Keys], _constraints, [.. _notes]);
    }

    private static string NewName(QpsLine line, string name, int count) => count < MostNames && name.Length <= LongestName
        ? name
        : throw line.Problem($"A file may have {MostNames:N0} rows and as many columns, with names of up to {LongestName} characters.");

    private static void RequireReachable(QpsLine line, (double Lower, double Upper) bounds)
    {
        if (!(bounds.Lower < double.PositiveInfinity && bounds.Upper > double.NegativeInfinity))
        {
            throw line.Problem("A size of 1e20 or more counts as infinite, which this cannot be. Check its sign, or scale the problem.");
        }
    }

    private QpsRow Row(QpsLine line, int field) => _rows.GetValueOrDefault(line.Fields[field])
        ?? throw line.Problem($"There is no row {Quoted.Text(line.Fields[field])}. Correct the name, or list it under ROWS.");

    private QpsColumn Column(QpsLine line, int field) => _columns.GetValueOrDefault(line.Fields[field])
        ?? throw line.Problem($"There is no column {Quoted.Text(line.Fields[field])}. Correct the name, or list it under COLUMNS.");

    private bool IsFirstSet(string section, string? set)
    {
        // A line without a set's name belongs to the set above it.
        var (first, last) = _sets.GetValueOrDefault(section);
        (first, last) = _sets[section] = (first ?? set, set ?? last);
        if (first == last)
        {
            return true;
        }

        _notes.Add($"{section} has several sets. Only the first, {Quoted.Text(first!)}, is used.");
        return false;
    }

    private void Relax(QpsLine line, bool isNeeded)
    {
        if (isNeeded)
        {
            _notes.Add(relaxes
                ? "Whole and semi-continuous variables are taken as continuous."
                : throw line.Problem("This marks variables as whole or semi-continuous. Pass --relax to take them as continuous."));
        }
    }

    private void CountCoefficients(QpsLine line)
    {
        if (_coefficients.Count + _curvature.Count > MostCoefficients)
        {
            throw line.Problem($"The file has more than {MostCoefficients:N0} coefficients. Give a smaller problem.");
        }
    }
}
