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

    private static readonly ConcurrentDictionary<string, Lazy<Refrigerant>> Built = new();

    private readonly double _lowestC;
    private readonly Saturation[] _saturation;
    private readonly VapourTable _vapour;

    private Refrigerant(EquationOfState equation)
    {
        Equation = equation;
        _lowestC = equation.LowestC;
        _saturation = TabulateSaturation(equation);
        _vapour = new VapourTable(equation, _saturation);
        ClosedGas = new ClosedGasTable(equation, _saturation[^1].VapourDensity);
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

    public double SaturationC(double pressure) => _vapour.DewC(pressure);

    /// <summary>Gas at a pressure and temperature; saturated gas when the temperature is under the dew point.</summary>
    public Vapour VapourAt(double pressure, double temperatureC) => _vapour.At(pressure, temperatureC);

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
}
