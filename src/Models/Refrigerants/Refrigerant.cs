using System.Collections.Concurrent;
using System.Text.Json;
using Reefer.Telemetry;

namespace Reefer.Models.Refrigerants;

/// <summary>
/// A refrigerant's properties, interpolated in tables that are built from its equation of state on first use.
/// Arguments beyond the tables are taken at their edge. Liquid is taken as saturated at its own temperature.
/// </summary>
internal sealed class Refrigerant
{
    private const string Kind = "refrigerants";
    private const double SaturationStepK = 0.25;
    private const int PressureNodes = 1024;

    // Vapour is tabulated by saturation temperature and by the root of the superheat, which crowds the nodes near the dew line.
    private const int SaturationRowsPerVapourRow = 4;
    private const int SuperheatNodes = 41;
    private const double MostSuperheatK = 200;

    private static readonly ConcurrentDictionary<string, Lazy<Refrigerant>> Built = new();

    private readonly double _gasConstant;
    private readonly double _lowestC;
    private readonly Saturation[] _saturation;
    private readonly VapourNode[] _vapour;

    // Saturation temperature is nearly linear in the fourth root of pressure, which is cheaper than a logarithm.
    private readonly double[] _saturationCByRoot = new double[PressureNodes];
    private readonly double _lowestRoot;
    private readonly double _nodesPerRoot;

    private Refrigerant(EquationOfState equation)
    {
        Equation = equation;
        _gasConstant = equation.GasConstant;
        _lowestC = equation.LowestC;
        _saturation = TabulateSaturation(equation);
        _vapour = TabulateVapour();
        ClosedGas = new ClosedGasTable(equation, _saturation[^1].VapourDensity);
        _lowestRoot = Math.Pow(_saturation[0].Pressure, 0.25);
        _nodesPerRoot = (PressureNodes - 1) / (Math.Pow(_saturation[^1].Pressure, 0.25) - _lowestRoot);
        for (int node = 0, row = 0; node < PressureNodes; node++)
        {
            var pressure = Math.Pow(_lowestRoot + (node / _nodesPerRoot), 4);
            while (row < _saturation.Length - 2 && _saturation[row + 1].Pressure < pressure)
            {
                row++;
            }

            var share = (pressure - _saturation[row].Pressure) / (_saturation[row + 1].Pressure - _saturation[row].Pressure);
            _saturationCByRoot[node] = _lowestC + ((row + share) * SaturationStepK);
        }
    }

    public static IEnumerable<string> Names => BuiltIn.Names(Kind);

    public EquationOfState Equation { get; }

    public ClosedGasTable ClosedGas { get; }

    public static Refrigerant Named(string name) => Built.GetOrAdd(
        name, key => new(() => new Refrigerant(JsonSerializer.Deserialize<EquationOfState>(BuiltIn.Text(Kind, key), Json.Options)!))).Value;

    public Saturation SaturatedAt(double temperatureC)
    {
        var (row, share) = Grid.Locate((temperatureC - _lowestC) / SaturationStepK, _saturation.Length);
        return Saturation.Between(_saturation[row], _saturation[row + 1], share);
    }

    /// <param name="perKelvin">How fast each property changes with the temperature.</param>
    public Saturation SaturatedAt(double temperatureC, out Saturation perKelvin)
    {
        var (row, share) = Grid.Locate((temperatureC - _lowestC) / SaturationStepK, _saturation.Length);
        perKelvin = Saturation.Slope(_saturation[row], _saturation[row + 1], 1 / SaturationStepK);
        return Saturation.Between(_saturation[row], _saturation[row + 1], share);
    }

    public double SaturationC(double pressure)
    {
        var (node, share) = Grid.Locate((Math.Sqrt(Math.Sqrt(Math.Max(pressure, 0))) - _lowestRoot) * _nodesPerRoot, PressureNodes);
        return double.Lerp(_saturationCByRoot[node], _saturationCByRoot[node + 1], share);
    }

    /// <summary>Gas at a pressure and temperature; saturated gas when the temperature is under the dew point.</summary>
    public Vapour VapourAt(double pressure, double temperatureC)
    {
        var dewC = SaturationC(pressure);
        var superheat = Math.Clamp(temperatureC - dewC, 0, MostSuperheatK);
        var rows = _vapour.Length / SuperheatNodes;
        var (row, across) = Grid.Locate((dewC - _lowestC) / (SaturationStepK * SaturationRowsPerVapourRow), rows);
        var (column, _) = Grid.Locate(Math.Sqrt(superheat / MostSuperheatK) * (SuperheatNodes - 1), SuperheatNodes);
        var along = (superheat - SuperheatAt(column)) / (SuperheatAt(column + 1) - SuperheatAt(column));
        var first = (row * SuperheatNodes) + column;
        var node = VapourNode.Between(
            VapourNode.Between(_vapour[first], _vapour[first + 1], along),
            VapourNode.Between(_vapour[first + SuperheatNodes], _vapour[first + SuperheatNodes + 1], along),
            across);
        var density = pressure / (node.Compressibility * _gasConstant * (dewC + superheat + Units.ZeroCelsiusK));
        return new Vapour(pressure, dewC + superheat, density, node.Enthalpy, node.HeatCapacityRatio);
    }

    private static double SuperheatAt(int column) => column * column * (MostSuperheatK / ((SuperheatNodes - 1) * (SuperheatNodes - 1)));

    // Each row starts from the one before it. At the lowest temperature a liquid is about three times as dense as at its critical point.
    private static Saturation[] TabulateSaturation(EquationOfState equation)
    {
        var rows = new Saturation[(int)((equation.HighestC - equation.LowestC) / SaturationStepK) + 1];
        var densities = (Liquid: equation.Density(equation.LowestC, 0, 3.2 * equation.ReducingDensity), Vapour: 0.1);
        for (var row = 0; row < rows.Length; row++)
        {
            var temperatureC = equation.LowestC + (row * SaturationStepK);
            densities = equation.SaturatedDensities(temperatureC, densities);
            var vapour = equation.At(temperatureC, densities.Vapour);
            var liquid = equation.At(temperatureC, densities.Liquid);
            rows[row] = new Saturation(vapour.Pressure, densities.Liquid, densities.Vapour, liquid.Enthalpy, vapour.Enthalpy);
        }

        return rows;
    }

    private VapourNode[] TabulateVapour()
    {
        var nodes = new List<VapourNode>();
        for (var row = 0; row < _saturation.Length; row += SaturationRowsPerVapourRow)
        {
            var (pressure, density) = (_saturation[row].Pressure, _saturation[row].VapourDensity);
            for (var column = 0; column < SuperheatNodes; column++)
            {
                var temperatureC = _lowestC + (row * SaturationStepK) + SuperheatAt(column);
                density = Equation.Density(temperatureC, pressure, density);
                var state = Equation.At(temperatureC, density);
                var compressibility = pressure / (density * _gasConstant * (temperatureC + Units.ZeroCelsiusK));
                nodes.Add(new VapourNode(compressibility, state.Enthalpy, state.HeatCapacityRatio));
            }
        }

        return [.. nodes];
    }

    private readonly record struct VapourNode(double Compressibility, double Enthalpy, double HeatCapacityRatio)
    {
        public static VapourNode Between(in VapourNode low, in VapourNode high, double share) => new(
            low.Compressibility + (share * (high.Compressibility - low.Compressibility)),
            low.Enthalpy + (share * (high.Enthalpy - low.Enthalpy)),
            low.HeatCapacityRatio + (share * (high.HeatCapacityRatio - low.HeatCapacityRatio)));
    }
}
