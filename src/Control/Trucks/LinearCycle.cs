using MathNet.Numerics.LinearAlgebra;
using Reefer.Models.Trucks;
using Reefer.Numerics.Dynamics;
using Reefer.Numerics.Integration;

namespace Reefer.Control.Trucks;

/// <summary>
/// Huang's six-state model, linearized about the state in which the cycle settles under some drives. The paper linearizes about the
/// present state, which says little of a speed that is not running, and nothing after a rest. The inputs are shares of their highest.
/// </summary>
internal sealed class LinearCycle
{
    /// <summary>The places of the inputs.</summary>
    public const int Compressor = 0, EvaporatorFan = 1, CondenserFan = 2, Inputs = 3;

    /// <summary>The places of the outputs. The pressures are logarithms of pascals.</summary>
    public const int NetCoolingW = 0, PowerW = 1, SupplyC = 2, Discharge = 3, Suction = 4;

    private const int Outputs = 5, Air = MovingBoundaryCycle.States, States = Air + 1;

    // Ten times the coils' time constants. What is left of the rates stays in the model as a constant.
    private const double SettlingS = 600;

    private static readonly double[] Steps = [0.01, 0.01, 1e-3, 0.01, 0.01, 0.01, 1e-3, 1e-3, 1e-3];

    private readonly TruckProfile _profile;
    private readonly MovingBoundaryCycle _cycle;
    private readonly NdfSolver _solver;
    private readonly double _fullHz;
    private double[] _at = [], _values = [];
    private double _ambientC;
    private Matrix<double> _slopes = null!, _gains = null!;

    public LinearCycle(TruckProfile profile)
    {
        (_profile, _cycle, _fullHz) = (profile, new MovingBoundaryCycle(profile), profile.Compressor.Limits().MaximumHz);
        _solver = MovingBoundaryCycle.Solver((state, rates) => _cycle.Evaluate(state, _at[Air], _ambientC, rates));
    }

    /// <summary>An output, once the cycle has settled.</summary>
    public double this[int output] => _values[States + output];

    /// <summary>By how much the settled output follows an input.</summary>
    public double Gain(int output, int input) => _gains.At(output, input);

    public Drives DrivesOf(ReadOnlySpan<double> inputs) => new(inputs[Compressor] * _fullHz, inputs[EvaporatorFan], inputs[CondenserFan]);

    /// <exception cref="ArithmeticException">The model has left its range.</exception>
    public void Settle(double[] inputs, double airC, double ambientC)
    {
        _at = [.. _at.Length > 0 ? _at.AsSpan(0, Air) : MovingBoundaryCycle.AtRest(airC, ambientC), airC, .. inputs];
        _ambientC = ambientC;
        _cycle.Hold(DrivesOf(inputs));
        _solver.Advance(_at.AsSpan(0, Air), SettlingS);
        (_values, _slopes) = (Evaluate(_at), CentralDifferences.Jacobian(Evaluate, _at, Steps));

        // With the air held, 0 = A dx + B du, and so dy = (D − C A⁻¹ B) du.
        var moved = _slopes.SubMatrix(0, Air, 0, Air).Solve(_slopes.SubMatrix(0, Air, States, Inputs));
        _gains = _slopes.SubMatrix(States, Outputs, States, Inputs) - (_slopes.SubMatrix(States, Outputs, 0, Air) * moved);
        if (!double.IsFinite(_gains.L1Norm() + _values.Sum()))
        {
            throw new ArithmeticException("The cycle has no settled state.");
        }
    }

    /// <summary>
    /// The air's rise at the end of each step (Huang, equations 12 and 13), by implicit Euler, since the pressures settle within a step.
    /// </summary>
    /// <returns>A row for each step: the rise for a unit step of each input, and last the rise with the inputs as they are.</returns>
    public double[,] Predict(ReadOnlySpan<double> cycle, double loadW, int steps, double stepS)
    {
        var advance = (Matrix<double>.Build.DenseIdentity(States) - (stepS * _slopes.SubMatrix(0, States, 0, States))).Inverse();
        var push = Matrix<double>.Build.Dense(
            States, Inputs + 1, (state, input) => stepS * (input < Inputs ? _slopes.At(state, States + input) : _values[state]));
        push[Air, Inputs] += stepS * loadW / _profile.Box.AirJPerK;
        var (deviations, pushed) = (Matrix<double>.Build.Dense(States, Inputs + 1), Matrix<double>.Build.Dense(States, Inputs + 1));
        for (var state = 0; state < Air; state++)
        {
            deviations[state, Inputs] = cycle[state] - _at[state];
        }

        var rises = new double[steps, Inputs + 1];
        for (var step = 0; step < steps; step++)
        {
            deviations.Add(push, pushed);
            advance.Multiply(pushed, deviations);
            for (var column = 0; column <= Inputs; column++)
            {
                rises[step, column] = deviations.At(Air, column);
            }
        }

        return rises;
    }

    // From states and inputs to rates and outputs, without the heat load.
    private double[] Evaluate(double[] point)
    {
        var (values, drives) = (new double[States + Outputs], DrivesOf(point.AsSpan(States)));
        _cycle.Hold(drives);
        var flows = _cycle.Evaluate(point, point[Air], _ambientC, values);
        var netW = flows.CoolingW - _profile.Evaporator.FanPowerW(drives.EvaporatorFan);
        values[Air] = -netW / _profile.Box.AirJPerK;
        values[States + NetCoolingW] = netW;
        values[States + PowerW] = flows.PowerW;
        values[States + SupplyC] = point[Air] - (netW / _profile.Evaporator.StreamWPerK(drives.EvaporatorFan));
        values[States + Discharge] = Math.Log(flows.DischargePa);
        values[States + Suction] = Math.Log(flows.SuctionPa);
        return values;
    }
}
