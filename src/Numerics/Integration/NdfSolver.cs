using System.Numerics;

namespace Reefer.Numerics.Integration;

/// <summary>
/// An implicit solver for stiff equations, of variable step and order: the numerical differentiation formulas of Shampine and Reichelt
/// (SIAM J. Sci. Comput. 18, 1997). The rates may change between calls. History, step size and Jacobian are kept across such a change,
/// and only a failed error test or a Newton iteration that does not converge makes it give any of them up.
/// </summary>
internal sealed class NdfSolver
{
    private const int HighestOrder = 5, MostIterations = 4, MostFailures = 100;

    // Newton's method stops when what it leaves is this share of the error that a step may make. The rate at which it converges is
    // remembered, so that one iteration mostly does, and is trusted a little less with each step.
    private const double NewtonShare = 0.1, RateAgeing = 1.02, RateMemory = 0.3, LeastRate = 0.01;

    // Margins on the step size that the error estimate allows, which favour the present order.
    private const double Margin = 1.2, MarginBelow = 1.3, MarginAbove = 1.4;
    private const double LeastGrowth = 1.1, MostGrowth = 10, MostShrinking = 0.1, ShrinkingWithoutConvergence = 0.3;

    // By order k: the paper's κ, γ = 1 + 1/2 + … + 1/k, and the local error per unit of ∇ᵏ⁺¹y.
    private static readonly double[] Kappa = [0, -0.185, -1 / 9.0, -0.0823, -0.0415, 0];
    private static readonly double[] Gamma = [0, 1, 3 / 2.0, 11 / 6.0, 25 / 12.0, 137 / 60.0];
    private static readonly double[] ErrorConstant = [.. Kappa.Select((kappa, order) => (kappa * Gamma[order]) + (1.0 / (order + 1)))];

    private readonly RateFunction _function;
    private readonly int _size, _controlled;
    private readonly double _relativeTolerance;
    private readonly BackwardDifferences _past;
    private readonly NewtonMatrices _matrices;
    private readonly Vector<double>[] _absoluteTolerances, _weights, _trial, _rates, _known, _correction, _update;
    private double _step, _wantedStep, _newtonRate;
    private int _order, _equalSteps;
    private long _evaluations, _steps, _rejections;

    /// <param name="absoluteTolerances">
    /// One to a state. An infinite one marks a tally: a state on which no rate depends, and whose error is not controlled.
    /// </param>
    public NdfSolver(RateFunction rates, double relativeTolerance, double[] absoluteTolerances)
    {
        (_function, _relativeTolerance) = (rates, relativeTolerance);
        (_size, _controlled) = (absoluteTolerances.Length, absoluteTolerances.Count(double.IsFinite));
        _past = new BackwardDifferences(_size, HighestOrder);
        _matrices = new NewtonMatrices(Evaluate, [.. absoluteTolerances.Select(tolerance => tolerance / relativeTolerance)]);
        (_absoluteTolerances, _weights, _trial, _rates) = (Lanes.For(_size), Lanes.For(_size), Lanes.For(_size), Lanes.For(_size));
        (_known, _correction, _update) = (Lanes.For(_size), Lanes.For(_size), Lanes.For(_size));
        Array.Fill(_absoluteTolerances, new Vector<double>(double.PositiveInfinity));
        absoluteTolerances.CopyTo(_absoluteTolerances.Numbers(_size));
    }

    public SolverWork Work => new(_evaluations, _matrices.Jacobians, _matrices.Factorizations, _steps, _rejections);

    /// <summary>Moves a state on. If it is not the one that the last call left, the solver starts afresh from it.</summary>
    /// <exception cref="ArithmeticException">No step is short enough. The state is left as it was.</exception>
    public void Advance(Span<double> state, double duration)
    {
        var present = _past[0].Numbers(_size);
        if (duration > 0 && (_order == 0 || !state.SequenceEqual(present)))
        {
            state.CopyTo(present);
            _step = _wantedStep = duration;
            Restart();
            Differentiate();
        }

        for (var left = duration; left > 0;)
        {
            left = Step(left, duration);
            if (left == 0)
            {
                present.CopyTo(state);
            }
        }
    }

    private static double Growth(double error, int order, double margin) => Math.Pow(error, -1.0 / (order + 1)) / margin;

    // Takes one step, and gives the time that is then left.
    private double Step(double left, double duration)
    {
        var (isJacobianFresh, errorFailures) = (false, 0);
        for (var failures = 0; failures < MostFailures; failures++, _rejections++)
        {
            // Equal steps to the end, stretched by up to a tenth of one, since every change of step disturbs the history.
            var count = Math.Max(1, Math.Ceiling((left / _wantedStep) - 0.1));
            Respace(left / count);
            var error = Correct();
            if (error <= 1)
            {
                _steps++;
                _past.Append(_order, _correction);
                Adapt(error, duration);
                return count == 1 ? 0 : left - _step;
            }

            if (!double.IsNaN(error))
            {
                _wantedStep = _step * Math.Max(MostShrinking, Growth(error, _order, Margin));

                // A second failure shows that the past says nothing of the future, as after a large change of the inputs.
                if (++errorFailures == 2)
                {
                    Restart();
                }
            }
            else if (isJacobianFresh)
            {
                _wantedStep = _step * ShrinkingWithoutConvergence;
            }
            else
            {
                Differentiate();
                isJacobianFresh = true;
            }
        }

        _order = 0;
        throw new ArithmeticException($"The stiff solver fails its tolerance even with a step of {_step:G3}.");
    }

    // Solves (1 − κ) γ (y − prediction) + Σ γⱼ ∇ʲy = h f(y) by Newton's method. Gives the step's error in units of the tolerance,
    // or NaN if it does not converge.
    private double Correct()
    {
        var perAlpha = 1 / ((1 - Kappa[_order]) * Gamma[_order]);
        var c = _step * perAlpha;
        Predict(perAlpha);
        _newtonRate = Math.Min(_newtonRate * RateAgeing, 1);
        var (trial, rates, known, correction) = (_trial, _rates, _known, _correction);
        var lastChange = 0.0;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            Evaluate(trial.Numbers(_size), rates.Numbers(_size));
            for (var index = 0; index < rates.Length; index++)
            {
                rates[index] = (c * rates[index]) - known[index] - correction[index];
            }

            var change = _matrices.Solve(c, rates.Numbers(_size), _update) ? Error(_update, _order) : double.NaN;
            if (!double.IsFinite(change) || (iteration > 0 && change > 2 * lastChange))
            {
                break;
            }

            correction.Add(1, _update);
            _newtonRate = iteration == 0 ? _newtonRate : Math.Clamp(Math.Max(RateMemory * _newtonRate, change / lastChange), LeastRate, 1);
            if (change * _newtonRate <= NewtonShare)
            {
                return iteration == 0 ? change : Error(correction, _order);
            }

            trial.Add(1, _update);
            lastChange = change;
        }

        return double.NaN;
    }

    private void Predict(double perAlpha)
    {
        var present = _past[0];
        for (var index = 0; index < present.Length; index++)
        {
            _trial[index] = present[index];
            _known[index] = _correction[index] = default;
            _weights[index] = Vector<double>.One / (_absoluteTolerances[index] + (_relativeTolerance * Vector.Abs(present[index])));
        }

        for (var order = 1; order <= _order; order++)
        {
            _trial.Add(1, _past[order]);
            _known.Add(Gamma[order] * perAlpha, _past[order]);
        }
    }

    // The differences tell of the neighbouring orders only after enough equal steps. A step that spans the call with ease is left alone.
    private void Adapt(double error, double duration)
    {
        if (++_equalSteps <= _order || (_step >= duration && error < 0.3))
        {
            return;
        }

        var same = Growth(error, _order, Margin);
        var below = _order > 1 ? Growth(Error(_past[_order], _order - 1), _order - 1, MarginBelow) : 0;
        var above = _order < HighestOrder ? Growth(Error(_past[_order + 2], _order + 1), _order + 1, MarginAbove) : 0;
        var best = Math.Max(same, Math.Max(below, above));
        if (best > LeastGrowth)
        {
            _wantedStep = _step * Math.Min(best, MostGrowth);
            if (best != same)
            {
                (_order, _equalSteps) = (best == below ? _order - 1 : _order + 1, 0);
            }
        }
    }

    // The root mean square over the controlled states.
    private double Error(Vector<double>[] difference, int order)
    {
        Vector<double> sum = default;
        for (var index = 0; index < difference.Length; index++)
        {
            var weighted = difference[index] * _weights[index];
            sum += weighted * weighted;
        }

        return ErrorConstant[order] * Math.Sqrt(Vector.Sum(sum) / _controlled);
    }

    private void Respace(double step)
    {
        // Dividing what is left by the steps to go gives the same step again, but for rounding.
        if (Math.Abs(step - _step) > 1e-9 * step)
        {
            _past.Respace(_order, step / _step);
            (_step, _equalSteps) = (step, 0);
        }
    }

    private void Restart()
    {
        (_order, _equalSteps) = (1, 0);
        Evaluate(_past[0].Numbers(_size), _rates.Numbers(_size));
        Array.Clear(_past[1]);
        _past[1].Add(_step, _rates);
    }

    private void Differentiate()
    {
        _matrices.Differentiate(_past[0].Numbers(_size));
        _newtonRate = 0.5;
    }

    private void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        _evaluations++;
        _function(state, rates);
    }
}
