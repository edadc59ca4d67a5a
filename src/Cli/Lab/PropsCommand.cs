using System.CommandLine;
using System.Globalization;
using Reefer.Cli.Shell;
using Reefer.Models;
using Reefer.Models.Refrigerants;
using Reefer.Telemetry;

namespace Reefer.Cli.Lab;

/// <summary><c>reefer lab props</c>: the refrigerant's properties, from the tables that the model runs on.</summary>
internal static class PropsCommand
{
    private const double JoulesPerKilojoule = 1000;

    // Their limits depend on the refrigerant.
    private static readonly Option<string> SaturationC =
        new("--saturation") { Description = "Liquid and vapour in equilibrium at this temperature.", HelpName = "C" };

    private static readonly Option<string> PressureBar =
        new("--pressure") { Description = "Absolute, with --temperature.", HelpName = "BAR" };

    private static readonly Option<string> TemperatureC = new("--temperature") { Description = "With --pressure.", HelpName = "C" };

    public static Command Create()
    {
        var command = new Command("props", "Print the refrigerant's properties, at saturation or at a pressure and temperature.")
        {
            SaturationC, PressureBar, TemperatureC, SharedOptions.Profile, Terminal.JsonOption,
        };
        command.SetAction(parsed =>
        {
            var (terminal, name) = (new Terminal(parsed), SharedOptions.ProfileFrom(parsed).Refrigerant);
            switch (parsed.GetValue(SaturationC), parsed.GetValue(PressureBar), parsed.GetValue(TemperatureC))
            {
                case (not null, null, null):
                    PrintSaturated(parsed, terminal, name);
                    break;
                case (null, not null, not null):
                    PrintSinglePhase(parsed, terminal, name);
                    break;
                default:
                    throw new BadInputException("Give either --saturation C, or both --pressure BAR and --temperature C.");
            }
        });
        return command;
    }

    private static void PrintSaturated(ParseResult parsed, Terminal terminal, string name)
    {
        var refrigerant = Refrigerant.Named(name);
        var temperatureC = Number(parsed, SaturationC, refrigerant.Equation.LowestC, refrigerant.Equation.HighestC, $"°C for {name}");
        var state = refrigerant.SaturatedAt(temperatureC);
        var result = new
        {
            Refrigerant = name,
            TemperatureC = temperatureC,
            PressureBar = state.Pressure / Units.PascalsPerBar,
            LiquidKjKg = state.LiquidEnthalpy / JoulesPerKilojoule,
            VapourKjKg = state.VapourEnthalpy / JoulesPerKilojoule,
            LiquidKgM3 = state.LiquidDensity,
            VapourKgM3 = state.VapourDensity,
        };
        terminal.Result(result, text => text.WriteLine($"""
            {name} saturated at {temperatureC} °C
            Pressure  {result.PressureBar:G5} bar
            Liquid    {result.LiquidKjKg:F2} kJ/kg, {result.LiquidKgM3:G5} kg/m³
            Vapour    {result.VapourKjKg:F2} kJ/kg, {result.VapourKgM3:G5} kg/m³
            """));
    }

    private static void PrintSinglePhase(ParseResult parsed, Terminal terminal, string name)
    {
        var refrigerant = Refrigerant.Named(name);
        var equation = refrigerant.Equation;
        double BarAt(double saturationC) => refrigerant.SaturatedAt(saturationC).Pressure / Units.PascalsPerBar;

        // Rounded inwards, so that the limits in a message can be given as they stand.
        var leastBar = Math.Round(BarAt(equation.LowestC), 3, MidpointRounding.ToPositiveInfinity);
        var mostBar = Math.Round(BarAt(equation.HighestC), 1, MidpointRounding.ToNegativeInfinity);
        var bar = Number(parsed, PressureBar, leastBar, mostBar, $"bar absolute for {name}");
        var pressure = bar * Units.PascalsPerBar;
        var saturationC = refrigerant.SaturationC(pressure);
        var temperatureC = Number(parsed, TemperatureC, equation.LowestC, Math.Floor(saturationC + VapourTable.MostSuperheatK), $"°C at {bar} bar");

        // The tables take a liquid as saturated at its own temperature, which leaves out what the pressure does to it.
        var isLiquid = temperatureC < saturationC;
        var vapour = refrigerant.VapourAt(pressure, temperatureC);
        var density = isLiquid
            ? equation.Density(temperatureC, pressure, refrigerant.SaturatedAt(temperatureC).LiquidDensity)
            : vapour.Density;
        var result = new
        {
            Refrigerant = name,
            PressureBar = bar,
            TemperatureC = temperatureC,
            Phase = isLiquid ? "liquid" : "vapour",
            SaturationC = saturationC,
            EnthalpyKjKg = (isLiquid ? equation.At(temperatureC, density).Enthalpy : vapour.Enthalpy) / JoulesPerKilojoule,
            DensityKgM3 = density,
        };
        terminal.Result(result, text => text.WriteLine($"""
            {name} at {bar} bar and {temperatureC} °C is {result.Phase}. It boils at {saturationC:F2} °C.
            Enthalpy  {result.EnthalpyKjKg:F2} kJ/kg
            Density   {density:G5} kg/m³
            """));
    }

    private static double Number(ParseResult parsed, Option<string> option, double least, double most, string unit)
    {
        var text = parsed.GetValue(option)!;
        return double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && value >= least && value <= most
            ? value
            : throw new BadInputException($"{option.Name} cannot be {Quoted.Text(text)}. The tables reach from {least} to {most} {unit}.");
    }
}
