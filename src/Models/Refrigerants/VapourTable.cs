using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Reefer.Models.Refrigerants;

/// <summary>
/// The dew point by pressure, and gas by pressure and superheat. It is the look-up that a simulation spends most on, so both axes are even
/// and a node is one vector. The pressure axis is its fourth root, in which the dew point is nearly linear, and which is cheaper than a
/// logarithm.
/// </summary>
internal sealed class VapourTable
{
    public const double MostSuperheatK = 200;

    private const int Rows = 256;
    private const double StepK = 2;
    private const int Columns = (int)(MostSuperheatK / StepK) + 1;

    private readonly double _lowestRoot;
    private readonly double _rowsPerRoot;
    private readonly double[] _dewC = new double[Rows];

    // Pressure over density and absolute temperature, which is nearly constant; the enthalpy; and c_p / c_v.
    private readonly Vector256<double>[] _nodes = new Vector256<double>[Rows * Columns];

    /// <param name="saturation">At even steps from the equation's lowest temperature to its highest.</param>
    public VapourTable(EquationOfState equation, Saturation[] saturation)
    {
        _lowestRoot = Math.Pow(saturation[0].Pressure, 0.25);
        _rowsPerRoot = (Rows - 1) / (Math.Pow(saturation[^1].Pressure, 0.25) - _lowestRoot);
        for (int row = 0, below = 0; row < Rows; row++)
        {
            var pressure = Math.Pow(_lowestRoot + (row / _rowsPerRoot), 4);
            while (below < saturation.Length - 2 && saturation[below + 1].Pressure < pressure)
            {
                below++;
            }

            var share = (pressure - saturation[below].Pressure) / (saturation[below + 1].Pressure - saturation[below].Pressure);
            _dewC[row] = double.Lerp(equation.LowestC, equation.HighestC, (below + share) / (saturation.Length - 1));
            var density = saturation[below].VapourDensity;
            for (var column = 0; column < Columns; column++)
            {
                var temperatureC = _dewC[row] + (column * StepK);
                density = equation.Density(temperatureC, pressure, density);
                var state = equation.At(temperatureC, density);
                var gasLaw = pressure / (density * (temperatureC + Units.ZeroCelsiusK));
                _nodes[(row * Columns) + column] = Vector256.Create(gasLaw, state.Enthalpy, state.HeatCapacityRatio, 0);
            }
        }
    }

    public double DewC(double pressure)
    {
        var (row, across) = Locate(pressure);
        return double.Lerp(_dewC[row], _dewC[row + 1], across);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vapour At(double pressure, double temperatureC)
    {
        var (row, across) = Locate(pressure);
        var dewC = double.Lerp(_dewC[row], _dewC[row + 1], across);
        var (column, along) = Grid.Locate((temperatureC - dewC) * (1 / StepK), Columns);
        var cell = _nodes.AsSpan((row * Columns) + column, Columns + 2);
        var node = Vector256.Lerp(
            Vector256.Lerp(cell[0], cell[1], Vector256.Create(along)),
            Vector256.Lerp(cell[^2], cell[^1], Vector256.Create(along)),
            Vector256.Create(across));
        var gasC = double.MinNative(double.MaxNative(temperatureC, dewC), dewC + MostSuperheatK);
        return new Vapour(pressure, gasC, pressure / (node[0] * (gasC + Units.ZeroCelsiusK)), node[1], node[2]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Row, double Across) Locate(double pressure) =>
        Grid.Locate((Math.Sqrt(Math.Sqrt(pressure)) - _lowestRoot) * _rowsPerRoot, Rows);
}
