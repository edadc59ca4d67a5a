namespace Reefer.Models.Refrigerants;

/// <summary>
/// Gas by temperature and density, which is what is known of a closed vessel that has boiled dry (Sørensen, equation C.63).
/// </summary>
internal sealed class ClosedGasTable
{
    private const double StepK = 2.5;
    private const double HottestC = 280;
    private const int DensityNodes = 80;

    private readonly double _gasConstant;
    private readonly double _lowestC;
    private readonly int _rows;

    // Density grows as the square of the column, which crowds the nodes where the cold gas is thin.
    private readonly double _firstDensity;
    private readonly (double Compressibility, double Energy)[] _nodes;

    public ClosedGasTable(EquationOfState equation, double highestDensity)
    {
        (_gasConstant, _lowestC) = (equation.GasConstant, equation.LowestC);
        _rows = (int)((HottestC - _lowestC) / StepK) + 1;
        _firstDensity = highestDensity / ((DensityNodes - 1) * (DensityNodes - 1));
        _nodes = new (double, double)[_rows * DensityNodes];
        for (var index = 0; index < _nodes.Length; index++)
        {
            var (row, column) = Math.DivRem(index, DensityNodes);
            var (temperatureC, density) = (_lowestC + (row * StepK), Math.Max(column * column * _firstDensity, 1e-9));
            var state = equation.At(temperatureC, density);
            var flowWork = state.Pressure / density;
            _nodes[index] = (flowWork / (_gasConstant * (temperatureC + Units.ZeroCelsiusK)), state.Enthalpy - flowWork);
        }
    }

    /// <summary>The pressure times the specific volume, the internal energy, and its slope with temperature; all for a kilogram.</summary>
    public (double FlowWork, double Energy, double HeatCapacity) At(double temperatureC, double density)
    {
        var (row, across) = Grid.Locate((temperatureC - _lowestC) / StepK, _rows);
        var squared = double.MaxNative(density, 0) / _firstDensity;
        var (column, _) = Grid.Locate(Math.Sqrt(squared), DensityNodes);
        var along = (squared - (column * column)) / ((2 * column) + 1);
        var cell = _nodes.AsSpan((row * DensityNodes) + column, DensityNodes + 2);
        var coolerEnergy = double.Lerp(cell[0].Energy, cell[1].Energy, along);
        var warmerEnergy = double.Lerp(cell[^2].Energy, cell[^1].Energy, along);
        var compressibility = double.Lerp(
            double.Lerp(cell[0].Compressibility, cell[1].Compressibility, along),
            double.Lerp(cell[^2].Compressibility, cell[^1].Compressibility, along),
            across);
        var flowWork = compressibility * _gasConstant * (temperatureC + Units.ZeroCelsiusK);
        return (flowWork, double.Lerp(coolerEnergy, warmerEnergy, across), (warmerEnergy - coolerEnergy) / StepK);
    }
}
