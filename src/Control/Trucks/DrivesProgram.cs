using Reefer.Models.Trucks;
using Reefer.Numerics.Quadratic;
using Reefer.Numerics.Sparse;
using static Reefer.Control.Trucks.LinearCycle;

namespace Reefer.Control.Trucks;

/// <summary>
/// The quadratic program of one range of compressor speeds, which may be a single speed (Huang, equations 11 and 14). Each solution is
/// the point of the next linearization.
/// </summary>
/// <remarks>
/// The paper charges for the compressor's speed alone, and leaves the fans free. Here the effort is the power that the model draws, less
/// the worth of the cooling that it gives: without that credit, the cheapest plan would always leave the air a little warm.
/// </remarks>
internal sealed class DrivesProgram(TruckProfile profile, double leastHz, double mostHz, double fullPowerW)
{
    // Ten steps as in the paper, but of 15 s, so that the coils settle within the horizon. The inputs move now, and once more.
    private const int Horizon = 10, SecondMoveAt = 3, Moves = 2 * Inputs, Limits = 3, Variables = Moves + Limits;
    private const double StepS = 15, TerminalWeight = 3;

    // In shares of the full power. The move weight stands for the curvature that the linear model lacks, chiefly the fans' cube law.
    private const double MoveWeight = 1.5, SlackWeight = 100, MostFanMove = 0.15, MostSpeedMove = 0.3, FirstFan = 0.7;

    // On the built-in profile these give the 17 and 0.7 bar of the paper's table 1. A tenth of a pressure counts as a kelvin.
    private const double ShareOfCutOut = 0.81, AboveLowCutOutPa = 30_000, KelvinsPerLog = 10;

    private static readonly QpSettings Settings =
        new() { AbsoluteTolerance = 1e-4, RelativeTolerance = 1e-4, ScalingPasses = 2, Rho = 1, Polishes = false };

    private readonly double _fullHz = profile.Compressor.Limits().MaximumHz;
    private readonly double[] _inputs = [mostHz / profile.Compressor.Limits().MaximumHz, FirstFan, FirstFan];

    public LinearCycle Model { get; } = new(profile);

    /// <summary>The first move of the last solution.</summary>
    public Drives Drives => Model.DrivesOf(_inputs) is var drives && leastHz == mostHz ? drives with { CompressorHz = mostHz } : drives;

    /// <summary>What <see cref="Drives"/> give once the cycle has settled.</summary>
    public double CoolingW { get; private set; }

    public void Linearize(double airC, double ambientC) => Model.Settle(_inputs, airC, ambientC);

    /// <param name="price">The watts of power that a watt of cooling is worth.</param>
    /// <returns>The plan's mean cost, in shares of the full power.</returns>
    /// <exception cref="ArithmeticException">The solver found no solution.</exception>
    public double Solve(TruckObserver seen, in Aim aim, double price)
    {
        var (hessian, gradient) = (new double[Variables, Variables], new double[Variables]);
        var constant = AddEffort(hessian, gradient, price, urge: 2 * aim.ErrorWeight * Math.Abs(seen.AirC - aim.SetpointC))
            + (aim.ErrorWeight > 0 ? AddError(hessian, gradient, seen, aim) : 0);
        var (rows, lower, upper) = Constraints(seen, aim);
        var cells = Enumerable.Range(0, Variables * Variables).Select(cell => Math.DivRem(cell, Variables))
            .Select(at => new MatrixEntry(at.Quotient, at.Remainder, hessian[at.Quotient, at.Remainder]));
        var program = new QuadraticProgram(new SparseMatrix(Variables, Variables, cells), gradient, rows, lower, upper, constant);
        if (!double.IsFinite(constant + gradient.Sum())
            || new QpSolver(program, Settings).Solve() is not { Status: QpStatus.Solved or QpStatus.SolvedInaccurate } solution)
        {
            throw new ArithmeticException("The quadratic program has no solution.");
        }

        CoolingW = Model[NetCoolingW];
        for (var input = 0; input < Inputs; input++)
        {
            var move = Math.Clamp(solution.X[input], lower[input], upper[input]);
            _inputs[input] += move;
            CoolingW += Model.Gain(NetCoolingW, input) * move;
        }

        return solution.Objective;
    }

    // The more the error urges cooling, the more it matters that a fan's returns diminish. Without that, the fans swing in a pull-down.
    private double AddEffort(double[,] hessian, double[] gradient, double price, double urge)
    {
        for (var move = 0; move < Moves; move++)
        {
            var (input, share) = (move % Inputs, (move < Inputs ? SecondMoveAt : Horizon - SecondMoveAt) / (double)Horizon);
            gradient[move] = share * (Model.Gain(PowerW, input) - (price * Model.Gain(NetCoolingW, input))) / fullPowerW;
            hessian[move, move] = share * MoveWeight * (input == Compressor ? 1 : 1 + urge);
        }

        for (var slack = Moves; slack < Variables; slack++)
        {
            hessian[slack, slack] = SlackWeight;
        }

        return (Model[PowerW] - (price * Model[NetCoolingW])) / fullPowerW;
    }

    private double AddError(double[,] hessian, double[] gradient, TruckObserver seen, in Aim aim)
    {
        var (rises, constant) = (Model.Predict(seen.Cycle, seen.LoadW, Horizon, StepS), 0.0);
        Span<double> effects = stackalloc double[Moves];
        for (var step = 0; step < Horizon; step++)
        {
            for (var input = 0; input < Inputs; input++)
            {
                effects[Inputs + input] = step >= SecondMoveAt ? rises[step - SecondMoveAt, input] : 0;
                effects[input] = rises[step, input] - effects[Inputs + input];
            }

            var weight = aim.ErrorWeight * (step == Horizon - 1 ? TerminalWeight : 1) / (Horizon - 1 + TerminalWeight);
            var errorK = seen.AirC + rises[step, Inputs] + seen.TrendRiseK((step + 1) * StepS) - aim.SetpointC;
            constant += weight * errorK * errorK;
            for (var row = 0; row < Moves; row++)
            {
                gradient[row] += 2 * weight * errorK * effects[row];
                for (var column = 0; column < Moves; column++)
                {
                    hessian[row, column] += 2 * weight * (effects[row] * effects[column]);
                }
            }
        }

        return constant;
    }

    // The limits hold for the settled cycle, and are soft, since a hot day can leave no drives that keep them all.
    private (SparseMatrix Rows, double[] Lower, double[] Upper) Constraints(TruckObserver seen, in Aim aim)
    {
        var compressor = profile.Compressor;
        (int Output, double Scale, double Limit)[] limits =
        [
            (SupplyC, -1, aim.LowestSupplyC - seen.SupplyMissK),
            (Discharge, KelvinsPerLog, Math.Log(ShareOfCutOut * compressor.CutOutPa) - seen.DischargeMiss),
            (Suction, -KelvinsPerLog, Math.Log(compressor.LowCutOutPa + AboveLowCutOutPa) - seen.SuctionMiss),
        ];
        var (entries, lower, upper) = (new List<MatrixEntry>(), new double[Moves + (2 * Limits)], new double[Moves + (2 * Limits)]);
        for (var move = 0; move < Moves; move++)
        {
            var (least, most, reach) = move % Inputs == Compressor
                ? (leastHz / _fullHz, mostHz / _fullHz, MostSpeedMove)
                : (aim.LeastFan, 1, MostFanMove);
            var now = _inputs[move % Inputs];
            (lower[move], upper[move]) = (Math.Clamp(now - reach, least, most) - now, Math.Clamp(now + reach, least, most) - now);
            entries.Add(new(move, move, 1));
        }

        for (var row = Moves; row < upper.Length; row++)
        {
            var (block, limit) = Math.DivRem(row - Moves, Limits);
            var (output, scale, bound) = limits[limit];
            (lower[row], upper[row]) = (double.NegativeInfinity, scale * (bound - Model[output]));
            entries.Add(new(row, Moves + limit, -1));
            for (var input = 0; input < Inputs; input++)
            {
                entries.Add(new(row, (block * Inputs) + input, scale * Model.Gain(output, input)));
            }
        }

        return (new SparseMatrix(upper.Length, Variables, entries), lower, upper);
    }
}
