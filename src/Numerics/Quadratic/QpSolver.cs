namespace Reefer.Numerics.Quadratic;

/// <summary>
/// Solves a convex quadratic program by the algorithm of Stellato, Banjac, Goulart, Bemporad and Boyd, "OSQP: an operator splitting
/// solver for quadratic programs" (2020). It is set up once for P and A; each solve starts from the last one's solution and step size.
/// </summary>
internal sealed class QpSolver
{
    private const int CheckEvery = 25;

    // On a large program ADMM has stalled sooner than the settings say: after as many iterations as this many multiplications pay for.
    private const int LeastPatience = 200;
    private const double PatienceWork = 1e9;
    private const int MostInteriorSteps = 300;

    private readonly QpSettings _settings;
    private readonly ScaledProgram _program;
    private readonly KktSystem _kkt;
    private readonly Admm _admm;
    private readonly Optimality _optimality;
    private readonly Certificates _certificates;
    private int _iterations;

    /// <exception cref="NotConvexException">P is not positive semidefinite.</exception>
    /// <exception cref="InsufficientMemoryException">The factor would be too large.</exception>
    public QpSolver(QuadraticProgram program, QpSettings? settings = null)
    {
        _settings = settings ?? new QpSettings();
        _settings.Validate();
        program.Validate();
        Convexity.Require(program.P);
        _program = new ScaledProgram(program, _settings.ScalingPasses);
        _kkt = new KktSystem(_program);
        _admm = new Admm(_program, _kkt, _settings);
        _optimality = new Optimality(_program, _settings);
        _certificates = new Certificates(_program, _settings.InfeasibilityTolerance);
    }

    /// <summary>Over all solves. They are most of the work.</summary>
    public int Factorizations => _kkt.Factorizations;

    /// <summary>Needs no new factorization.</summary>
    public void UpdateCosts(ReadOnlySpan<double> q) => _program.SetCosts(q);

    /// <summary>Needs no new factorization, unless a row becomes or ceases to be an equation, or free.</summary>
    public void UpdateBounds(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper) => _program.SetBounds(lower, upper);

    /// <summary>Starts the next solve here.</summary>
    public void WarmStart(double[] x, double[] y)
    {
        if (x.Length != _program.Variables || y.Length != _program.Rows || !x.Concat(y).All(double.IsFinite))
        {
            throw new ArgumentException($"Give {_program.Variables} finite values and {_program.Rows} finite multipliers.");
        }

        _admm.StartAt(_program.ScaleX(x), _program.ScaleY(y));
    }

    public QpSolution Solve(CancellationToken cancellation = default)
    {
        _iterations = 0;
        _optimality.Forget();
        if ((_certificates.Crossed() ?? Search(cancellation)) is { } proof)
        {
            // The iterate has run off along the certificate.
            _admm.Restart();
            return proof;
        }

        if (_optimality.IsMet)
        {
            _admm.StartAt(_optimality.BestX, _optimality.BestY);
        }

        return _optimality.Result(_iterations);
    }

    // Returns a proof that there is no optimum, if it finds one. Otherwise the best point is with _optimality.
    private QpSolution? Search(CancellationToken cancellation)
    {
        // Polishing and a new step size cost a factorization each, so they come at growing intervals. That also lets the step settle.
        var reviewAt = Math.Max(CheckEvery, _kkt.FactorIterations / 4);
        var patience = Math.Min(Math.Max(PatienceWork / _kkt.IterationWork, LeastPatience), _settings.StalledAfter);
        var rescueAt = _settings.Rescues ? patience : double.PositiveInfinity;
        _optimality.Offer(_admm.X, _admm.Y, QpMethod.Admm);
        while (!_optimality.IsMet && _iterations < _settings.MostIterations)
        {
            var count = Math.Min(CheckEvery, _settings.MostIterations - _iterations);
            _admm.Iterate(count, cancellation);
            _iterations += count;
            _optimality.Offer(_admm.X, _admm.Y, QpMethod.Admm);
            if (!_optimality.IsMet && _certificates.Find(_admm.StepX, _admm.StepY, QpMethod.Admm, _iterations) is { } proof)
            {
                return proof;
            }

            if (_settings.Polishes && (_optimality.IsMet || _iterations >= reviewAt))
            {
                var (x, y) = Polishing.Polish(_program, _kkt, _admm.X, _admm.Y, cancellation);
                _optimality.Offer(x, y, QpMethod.Polished);
            }

            if (!_optimality.IsMet && _iterations >= reviewAt)
            {
                reviewAt = _iterations + Math.Max(_iterations / 3, _kkt.FactorIterations);
                if (_settings.AdaptsRho)
                {
                    _admm.AdaptRho();
                }
            }

            if (!_optimality.IsMet && _iterations >= rescueAt)
            {
                rescueAt = double.PositiveInfinity;
                if (Rescue(cancellation) is { } found)
                {
                    return found;
                }
            }
        }

        return null;
    }

    private QpSolution? Rescue(CancellationToken cancellation)
    {
        var interior = new InteriorPoint(_program, _kkt, cancellation);
        var last = Math.Min(_iterations + MostInteriorSteps, _settings.MostIterations);
        while (_iterations < last)
        {
            interior.Step(cancellation);
            _iterations++;
            if (!double.IsFinite(_optimality.Offer(interior.X, interior.Y, QpMethod.InteriorPoint)) || _optimality.IsMet)
            {
                break;
            }

            if ((_certificates.Find(interior.X, interior.Y, QpMethod.InteriorPoint, _iterations)
                ?? _certificates.Find(interior.StepX, interior.StepY, QpMethod.InteriorPoint, _iterations)) is { } proof)
            {
                return proof;
            }
        }

        return null;
    }
}
