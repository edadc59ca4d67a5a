using System.Runtime.CompilerServices;
using Reefer.Models;
using Reefer.Models.Simulation;

namespace Reefer.Control.Baselines.Foresight;

/// <summary>
/// The least energy in which a voyage can be made within its limits, by one who knows the plant, its state and all the weather to come.
/// It is found as in the QUIET report (deliverable D2.2, section 3.4.3): dynamic programming backwards over a grid of the slow states,
/// with the machine as static maps and the limits as penalties. The best policy is then followed forwards, off the grid.
/// </summary>
internal sealed class ForesightBound
{
    private const double ColdestHoldK = -3, HoldAboveAirK = 0.6;
    private const double AmbientStepK = 0.25;
    private const int HeatingLevels = 4;

    // The cost is convex in the cooling but for the grid's ripples, so the search ends when so many more levels have brought nothing.
    private const int Patience = 8;

    // What a limit's breach costs for each kelvin. It is somewhat more than a breach could gain: far more would spread over the grid's
    // cells and keep the policy away from its limits. Too little only lowers the bound. The cargo pays its excess heat in this time.
    private const double CargoPenaltyS = 3600, AirPenaltyWPerK = 300;

    private readonly Scenario _plant;
    private readonly UnitMap _map;
    private readonly VoyageLimits _limits;
    private readonly HoldLumps _hold;
    private readonly Duty[][] _duties;
    private readonly Axis _holdAxis, _cargoAxis;
    private readonly int _steps, _coolingLevels;
    private readonly double _stepS, _cargoPenaltyWPerK;

    // Heat that is carried over the grid's warm edge would otherwise be got rid of for nothing.
    private readonly double _offGridJPerK;
    private readonly Dictionary<int, Choices> _choices = [];

    // The least cost from each step on, in joules above that step's least, by cargo and then by hold.
    private readonly float[][] _toGo;

    /// <param name="plant">As built, in dry air without sun, doors or power cuts, and starting at its set point.</param>
    /// <param name="fineness">2 halves the step and every cell.</param>
    public ForesightBound(Scenario plant, UnitMap map, VoyageLimits limits, TimeSpan duration, int fineness = 1)
    {
        (_plant, _map, _limits) = (plant, map, limits);
        (_steps, _coolingLevels) = (fineness * (int)Math.Ceiling(duration / TimeSpan.FromMinutes(30)), fineness * 40);
        _stepS = duration.TotalSeconds / _steps;
        _hold = new HoldLumps(plant, _stepS);
        var holdJPerK = _hold.EndChargeJ(new Lumps(1, 1));
        (_cargoPenaltyWPerK, _offGridJPerK) = (holdJPerK / CargoPenaltyS, 3 * holdJPerK);
        _duties = Duty.Families(limits.IsChilled, fansMayStop: limits.LeastFanShare < 1);
        _holdAxis = Axis.Over(ColdestHoldK, limits.AirAboveK + HoldAboveAirK, cells: fineness * 56, beyond: 0);
        _cargoAxis = Axis.Over(-limits.CargoBelowK, limits.CargoAboveK, cells: fineness * 40, beyond: fineness * 2);
        _toGo = new float[_steps + 1][];
    }

    public Optimum Solve(CancellationToken stop = default)
    {
        _toGo[_steps] = Tabulate((at, _) => _hold.EndChargeJ(at));
        for (var step = _steps - 1; step > 0; step--)
        {
            stop.ThrowIfCancellationRequested();
            var (ambientC, next) = (AmbientC(step), _toGo[step + 1]);
            var choices = ChoicesAt(ambientC);
            _toGo[step] = Tabulate((at, node) => Best(at, (node, 0), ambientC, choices, next).CostJ);
        }

        var (state, path) = (default(Lumps), new List<OptimalStep>());
        for (var step = 0; step < _steps; step++)
        {
            var (ambientC, from) = (AmbientC(step), state);
            var choices = ChoicesAt(ambientC);
            var coolingW = choices.CoolingW[Best(from, _holdAxis.Locate(from.HoldK), ambientC, choices, _toGo[step + 1]).Level];
            state = _hold.Coast(from, ambientC).Plus(_hold.PerCoolingW, coolingW);
            var mean = Performance.Between(Doing(choices, from.HoldK, coolingW), Doing(choices, state.HoldK, coolingW), 0.5);
            path.Add(new OptimalStep(mean, _hold.AirK(state.HoldK, ambientC, coolingW), state.CargoK));
        }

        return new Optimum(path, _stepS, _hold.EndChargeJ(state));
    }

    private double AmbientC(int step) =>
        (_plant.Weather.AmbientC((step + 0.25) * _stepS) + _plant.Weather.AmbientC((step + 0.75) * _stepS)) / 2;

    private float[] Tabulate(Func<Lumps, int, double> costJ)
    {
        var costsJ = new double[_cargoAxis.Nodes * _holdAxis.Nodes];
        for (var index = 0; index < costsJ.Length; index++)
        {
            var (cargo, hold) = Math.DivRem(index, _holdAxis.Nodes);
            costsJ[index] = costJ(new Lumps(_holdAxis[hold], _cargoAxis[cargo]), hold);
        }

        var leastJ = costsJ.Min();
        return Array.ConvertAll(costsJ, each => (float)(each - leastJ));
    }

    // Bellman's equation. The power is the mean of that at either end of the step, since the hold is dearer to cool the colder it gets.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Level, double CostJ) Best(Lumps from, (int Node, double Share) start, double ambientC, Choices choices, float[] toGo)
    {
        var (coasted, width, best) = (_hold.Coast(from, ambientC), _holdAxis.Nodes, (Level: 0, CostJ: double.PositiveInfinity));
        var coastedAirK = _hold.AirK(coasted.HoldK, ambientC, 0);
        var airKPerW = _hold.AirK(coasted.HoldK + _hold.PerCoolingW.HoldK, ambientC, 1) - coastedAirK;
        var warmest = new Lumps(_holdAxis.Last, _cargoAxis.Last);
        for (var level = 0; level < choices.CoolingW.Length; level++)
        {
            var (coolingW, powerW) = (choices.CoolingW[level], choices.PowerW[level]);
            var to = coasted.Plus(_hold.PerCoolingW, coolingW);
            var ((hold, holdShare), (cargo, cargoShare)) = (_holdAxis.Locate(to.HoldK), _cargoAxis.Locate(to.CargoK));
            var corner = (cargo * width) + hold;
            var laterJ = double.Lerp(
                double.Lerp(toGo[corner], toGo[corner + 1], holdShare),
                double.Lerp(toGo[corner + width], toGo[corner + width + 1], holdShare),
                cargoShare);
            var startW = start.Share > 0 ? double.Lerp(powerW[start.Node], powerW[start.Node + 1], start.Share) : powerW[start.Node];
            var cargoOutK = double.MaxNative(to.CargoK - _limits.CargoAboveK, -_limits.CargoBelowK - to.CargoK);
            var airOutK = coastedAirK + (airKPerW * coolingW) - _limits.AirAboveK;
            var costW = ((startW + double.Lerp(powerW[hold], powerW[hold + 1], holdShare)) / 2)
                + (_cargoPenaltyWPerK * double.MaxNative(cargoOutK, 0))
                + (AirPenaltyWPerK * double.MaxNative(airOutK, 0));
            var offGridK = double.MaxNative(to.HoldK - warmest.HoldK, 0) + double.MaxNative(to.CargoK - warmest.CargoK, 0);
            var costJ = (costW * _stepS) + laterJ + (_offGridJPerK * offGridK);
            if (costJ < best.CostJ)
            {
                best = (level, costJ);
            }
            else if (level > best.Level + Patience)
            {
                break;
            }
        }

        return best;
    }

    private Performance Doing(Choices choices, double holdK, double coolingW)
    {
        var (node, share) = _holdAxis.Locate(holdK);
        return Performance.Between(choices.Curves[node].At(coolingW), choices.Curves[node + 1].At(coolingW), share);
    }

    private Choices ChoicesAt(double ambientC)
    {
        var node = (int)Math.Round(ambientC / AmbientStepK);
        if (!_choices.TryGetValue(node, out var choices))
        {
            PowerCurve Curve(double holdK) =>
                new(_duties.Select(family => Array.ConvertAll(family, duty => _map.At(duty, holdK, node * AmbientStepK))), _limits);

            var curves = Enumerable.Range(0, _holdAxis.Nodes).Select(hold => Curve(_holdAxis[hold])).ToArray();
            var usual = curves[_holdAxis.Locate(_limits.CargoAboveK).Node];
            var (leastW, idleW, mostW) = (usual.LeastW, usual.IdleW, curves.Max(curve => curve.MostW));
            double[] levels =
            [
                .. Enumerable.Range(1, HeatingLevels).Select(level => double.Lerp(idleW, leastW, Math.Pow(4, level - HeatingLevels))),
                .. Enumerable.Range(0, _coolingLevels + 1).Select(level => double.Lerp(idleW, mostW, (double)level / _coolingLevels)),
            ];
            var powersW = Array.ConvertAll(levels, coolingW => Array.ConvertAll(curves, curve => curve.At(coolingW).PowerW));
            choices = _choices[node] = new Choices(curves, levels, powersW);
        }

        return choices;
    }

    /// <param name="PowerW">By level of cooling, and then by the hold's temperature.</param>
    private sealed record Choices(PowerCurve[] Curves, double[] CoolingW, double[][] PowerW);

    private readonly record struct Axis(double First, double CellsPerK, int Nodes)
    {
        public double Last => this[Nodes - 1];

        public double this[int node] => First + (node / CellsPerK);

        /// <summary>With nodes on both ends, and some more cells beyond each.</summary>
        public static Axis Over(double from, double to, int cells, int beyond) =>
            new(from - (beyond * (to - from) / cells), cells / (to - from), cells + (2 * beyond) + 1);

        public (int Node, double Share) Locate(double value) => Grid.Locate((value - First) * CellsPerK, Nodes);
    }
}
