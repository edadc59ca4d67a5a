namespace Reefer.Numerics.Optimization;

/// <summary>
/// The revised dual simplex method for bounded variables, with steepest-edge pricing; meant for some hundred rows and columns.
/// Each row has a slack, so that Ax + s = 0. All bounds are finite, so any basis is made dual feasible by putting each non-basic variable
/// at the bound that its reduced cost prefers. That needs no first phase, and a solve after a change of bounds starts from the last basis.
/// </summary>
internal sealed class DualSimplex : IDisposable
{
    private const double FeasibilityTolerance = 1e-8;

    // A row that nearly repeats others can only be mended by a tiny pivot, which would spoil the inverse. Its bounds may give way so far.
    private const double SoundPivot = 1e-5, MostLeeway = 1e-6;

    // An ill-conditioned basis leaves so much noise in the reduced costs. Following it from bound to bound would never end.
    private const double CostNoise = 1e-8;

    // The inverse is made afresh when it misses the rows or the basic costs by more than this share of their size.
    private const double MostDrift = 1e-9;
    private const int CheckEvery = 100;

    private readonly StandardForm _form;
    private readonly bool _ownsForm;
    private readonly Basis _basis;
    private readonly RatioTest _ratioTest;

    // By variable. A non-basic one's travel is the signed way to its other bound. A basic one's is zero, and its value may be stale.
    private readonly double[] _lower, _upper, _values, _travel, _reducedCosts, _row;

    // By position in the basis.
    private readonly double[] _basicValues, _basicLower, _basicUpper, _column, _byRow;
    private double _objective;
    private bool _isPlaced;
    private int _unchecked;

    public DualSimplex(LinearProgram program)
        : this(new StandardForm(program)) => _ownsForm = true;

    private DualSimplex(StandardForm form)
    {
        (_form, _basis, _ratioTest) = (form, new Basis(form.Matrix), new RatioTest(form.Costs.Length));
        (_lower, _upper) = ([.. form.Lower], [.. form.Upper]);
        (_values, _travel, _reducedCosts, _row) = (ByVariable(), ByVariable(), ByVariable(), ByVariable());
        (_basicValues, _basicLower, _basicUpper) = (ByPosition(), ByPosition(), ByPosition());
        (_column, _byRow) = (ByPosition(), ByPosition());

        double[] ByVariable() => new double[form.Costs.Length];
        double[] ByPosition() => new double[_basis.Weights.Length];
    }

    /// <summary>Over all solves.</summary>
    public int Pivots { get; private set; }

    /// <summary>Of the last solve, if it ended as solved.</summary>
    public ReadOnlySpan<double> Values => _values.AsSpan(0, _form.Variables);

    /// <summary>The optimum, or a lower bound on it when the solve ended early.</summary>
    public double Objective => _objective / _form.CostScale;

    public (double Lower, double Upper) Bounds(int variable) => (_lower[variable], _upper[variable]);

    /// <summary>The new bounds must lie within the program's own.</summary>
    public void Bound(int variable, double lower, double upper)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(lower, _form.Lower[variable]);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(upper, _form.Upper[variable]);
        (_lower[variable], _upper[variable]) = (lower, upper);
        var position = _basis.Positions[variable];
        _isPlaced &= position >= 0 && lower <= upper;
        if (_isPlaced)
        {
            (_basicLower[position], _basicUpper[position]) = (lower, upper);
        }
    }

    /// <summary>Another simplex on the same program, for <see cref="CopyFrom"/>. It is of no use once this one is disposed.</summary>
    public DualSimplex Sibling() => new(_form);

    /// <summary>Takes over a sibling's bounds and basis.</summary>
    public void CopyFrom(DualSimplex other)
    {
        _basis.CopyFrom(other._basis);
        other._lower.CopyTo(_lower, 0);
        other._upper.CopyTo(_upper, 0);
        other._values.CopyTo(_values, 0);
        other._travel.CopyTo(_travel, 0);
        other._reducedCosts.CopyTo(_reducedCosts, 0);
        other._basicValues.CopyTo(_basicValues, 0);
        other._basicLower.CopyTo(_basicLower, 0);
        other._basicUpper.CopyTo(_basicUpper, 0);
        (_objective, _isPlaced, _unchecked) = (other._objective, other._isPlaced, other._unchecked);
    }

    /// <param name="mostPivots">Counted over all solves.</param>
    /// <param name="cutoff">The program counts as infeasible as soon as its optimum is known to be no less than this.</param>
    public SolutionStatus Solve(int mostPivots, double cutoff = double.PositiveInfinity)
    {
        if (!_form.IsFinite)
        {
            return SolutionStatus.NotFinite;
        }

        if (!_isPlaced && HasCrossedBounds())
        {
            return SolutionStatus.Infeasible;
        }

        while (true)
        {
            if (!_isPlaced || _unchecked >= CheckEvery)
            {
                Check();
            }

            // No verdict rests on updated numbers: it has to stand after they have been worked out again from the program.
            if (Advance(mostPivots, cutoff) is { } verdict)
            {
                if (_unchecked == 0)
                {
                    return verdict;
                }

                _isPlaced = false;
            }
        }
    }

    public void Dispose()
    {
        _basis.Dispose();
        if (_ownsForm)
        {
            _form.Matrix.Dispose();
        }
    }

    private bool HasCrossedBounds()
    {
        for (var variable = 0; variable < _lower.Length; variable++)
        {
            if (_lower[variable] > _upper[variable])
            {
                return true;
            }
        }

        return false;
    }

    // Null after a step.
    private SolutionStatus? Advance(int mostPivots, double cutoff)
    {
        if (!double.IsFinite(_objective))
        {
            return SolutionStatus.NotFinite;
        }

        if (Objective >= cutoff)
        {
            return SolutionStatus.Infeasible;
        }

        if (SteepestRow() is not { } position)
        {
            return SolutionStatus.Solved;
        }

        if (Pivots >= mostPivots)
        {
            return SolutionStatus.OutOfIterations;
        }

        var bound = _basicValues[position] > _basicUpper[position] ? _basicUpper[position] : _basicLower[position];
        _basis.Row(position, _row);
        var choice = _ratioTest.Choose(_row, _basicValues[position] - bound, FeasibilityTolerance, _reducedCosts, _travel);
        if ((choice is null || Math.Abs(_row[choice.Value]) < SoundPivot) && GiveWay(position))
        {
            return null;
        }

        if (choice is not { } entering)
        {
            // The inverse magnifies the rows' rounding, and a shortfall within that proves nothing.
            var isProven = _ratioTest.Shortfall > FeasibilityTolerance * (1 + Vectors.Largest(_row.AsSpan(_form.Matrix.Width)));
            return isProven || !LoosenRows() ? SolutionStatus.Infeasible : null;
        }

        Flip(_ratioTest.Flips);
        Pivot(position, entering, bound);
        return null;
    }

    // The basic variable that is furthest out of its bounds, as measured along the edge that the dual solution would take.
    private int? SteepestRow()
    {
        var (steepest, largest, weights) = (-1, 0.0, _basis.Weights);
        for (var position = 0; position < _basicValues.Length; position++)
        {
            var value = _basicValues[position];
            var excess = double.MaxNative(_basicLower[position] - value, value - _basicUpper[position]);
            if (excess > FeasibilityTolerance && excess * excess > largest * weights[position])
            {
                (steepest, largest) = (position, excess * excess / weights[position]);
            }
        }

        return steepest < 0 ? null : steepest;
    }

    private bool GiveWay(int position)
    {
        var (slack, value) = (_basis.Variables[position], _basicValues[position]);
        if (slack < _form.Matrix.Width || value < _form.Lower[slack] - MostLeeway || value > _form.Upper[slack] + MostLeeway)
        {
            return false;
        }

        _basicLower[position] = _lower[slack] = Math.Min(_lower[slack], value);
        _basicUpper[position] = _upper[slack] = Math.Max(_upper[slack], value);
        return true;
    }

    // False when they are that loose already.
    private bool LoosenRows()
    {
        var (first, hasChanged) = (_form.Matrix.Width, false);
        for (var slack = first; slack < first + _basis.Variables.Length; slack++)
        {
            var before = (_lower[slack], _upper[slack]);
            _lower[slack] = Math.Min(_lower[slack], _form.Lower[slack] - FeasibilityTolerance);
            _upper[slack] = Math.Max(_upper[slack], _form.Upper[slack] + FeasibilityTolerance);
            hasChanged |= before != (_lower[slack], _upper[slack]);
        }

        _isPlaced &= !hasChanged;
        return hasChanged;
    }

    private void Flip(ReadOnlySpan<int> variables)
    {
        if (variables.IsEmpty)
        {
            return;
        }

        Array.Clear(_byRow);
        foreach (var variable in variables)
        {
            _form.Matrix.AddColumn(variable, _travel[variable], _byRow);
            _objective += _reducedCosts[variable] * _travel[variable];
            Place(variable, high: _travel[variable] > 0);
        }

        _basis.Solve(_byRow, _column);
        Simd.AddScaled(_basicValues.Blocks(), _column.Blocks(), -1);
    }

    private void Pivot(int position, int entering, double bound)
    {
        _basis.Column(entering, _column);
        var (leaving, pivot) = (_basis.Variables[position], _column[position]);
        var step = (_basicValues[position] - bound) / pivot;
        Simd.AddScaled(_basicValues.Blocks(), _column.Blocks(), -step);
        Place(leaving, high: bound == _upper[leaving]);

        // A reduced cost that the ratio test let slip to the wrong side is taken as zero, so that the objective never falls.
        var cost = _reducedCosts[entering] * _travel[entering] > 0 ? _reducedCosts[entering] : 0;
        Simd.AddScaled(_reducedCosts.Blocks(), _row.Blocks(), -cost / pivot);
        _reducedCosts[leaving] = -cost / pivot;
        _objective += cost * step;

        (_basicValues[position], _travel[entering]) = (_values[entering] + step, 0);
        (_basicLower[position], _basicUpper[position]) = (_lower[entering], _upper[entering]);
        _basis.Exchange(position, entering, _column);
        (Pivots, _unchecked) = (Pivots + 1, _unchecked + 1);
    }

    private void Place(int variable, bool high) => (_values[variable], _travel[variable]) = high
        ? (_upper[variable], _lower[variable] - _upper[variable])
        : (_lower[variable], _upper[variable] - _lower[variable]);

    private void Check()
    {
        if (!Recompute())
        {
            _basis.Invert();
            Array.Clear(_basicValues);
            Recompute();
        }

        (_isPlaced, _unchecked) = (true, 0);
    }

    // Reduced costs, values and objective from the program itself. False when the inverse has drifted too far to give them.
    private bool Recompute()
    {
        var costDrift = 0.0;
        _basis.Reduce(_form.Costs, _reducedCosts);
        for (var variable = 0; variable < _values.Length; variable++)
        {
            var (position, cost) = (_basis.Positions[variable], _reducedCosts[variable]);
            if (position < 0)
            {
                Place(variable, high: Math.Abs(cost) <= CostNoise && _travel[variable] != 0 ? _travel[variable] < 0 : cost < 0);
                continue;
            }

            (_basicLower[position], _basicUpper[position]) = (_lower[variable], _upper[variable]);
            (_values[variable], _travel[variable]) = (_basicValues[position], 0);
            costDrift = double.MaxNative(costDrift, Math.Abs(cost));
        }

        // Iterative refinement. As a rule the first residual is already down to rounding.
        for (var pass = 0; pass < 3; pass++)
        {
            var drift = _form.Residuals(_values, _byRow);
            _objective = Simd.Dot(_form.Costs.Blocks(), _values.Blocks());
            if (drift <= MostDrift / 100)
            {
                return costDrift <= MostDrift;
            }

            _basis.Solve(_byRow, _column);
            for (var position = 0; position < _basis.Variables.Length; position++)
            {
                _values[_basis.Variables[position]] = _basicValues[position] -= _column[position];
            }
        }

        return false;
    }
}
