using Reefer.Models.Profiles;
using Reefer.Models.Refrigerants;

namespace Reefer.Bench.Speed;

/// <summary>
/// Table look-ups against the equation of state, giving the same quantities from the same arguments. The arguments move in small
/// steps, as in a simulation, and the equation starts each iteration from its last answer.
/// </summary>
internal static class TablesStudy
{
    private const int Points = 4096, Rounds = 15;
    private const double Target = 50;

    // The tables go round this much more often, so that their time too is well above the clock's resolution.
    private const int TableLaps = 100, EquationLaps = 2;

    public static void Run()
    {
        var refrigerant = Refrigerant.Named(UnitProfile.StarCool.Refrigerant);

        // A closed path over dew points from −45 to +65 °C and superheats from 1 to 61 K, in steps of under 0.1 and 0.15 K.
        var path = Enumerable.Range(0, Points).Select(index =>
        {
            var angle = Math.Tau * index / Points;
            var dewC = 10 + (55 * Math.Sin(angle));
            var (pressure, gasC) = (refrigerant.SaturatedAt(dewC).Pressure, dewC + 31 + (30 * Math.Sin(3 * angle)));
            return new Point(dewC, pressure, gasC, refrigerant.VapourAt(pressure, gasC).Density);
        }).ToArray();

        var (exactSaturation, tabledSaturation) = (new Saturation[Points], new Saturation[Points]);
        var (exactVapour, tabledVapour) = (new Vapour[Points], new Vapour[Points]);
        var properties = new EquationOfState.Properties[Points];
        var ns = Timing.Race(
            Rounds,
            () => Nanoseconds(TableLaps, () => LookUp(refrigerant, path, tabledSaturation)),
            () => Nanoseconds(EquationLaps, () => Solve(refrigerant, path, exactSaturation)),
            () => Nanoseconds(TableLaps, () => LookUp(refrigerant, path, tabledVapour)),
            () => Nanoseconds(EquationLaps, () => Solve(refrigerant, path, exactVapour)),
            () => Nanoseconds(EquationLaps, () => Evaluate(refrigerant.Equation, path, properties)));

        void Report(string name, double tableNs, double equationNs, double difference) => Table.Row(
            name, $"{tableNs:F1}", $"{equationNs:N0}", $"{equationNs / tableNs:F0}", Table.Verdict(equationNs / tableNs >= Target),
            $"{ns[4] / tableNs:F0}", $"{100 * difference:F4}");

        Table.Head(
            "Look-up", "Table, ns", "Equation, ns", "Ratio", $"Target of {Target}",
            "Ratio to one evaluation", "Largest difference, %");
        Report("Saturation by temperature", ns[0], ns[1], exactSaturation.Zip(tabledSaturation, Difference).Max());
        Report("Vapour by pressure and temperature", ns[2], ns[3], exactVapour.Zip(tabledVapour, Difference).Max());
        Console.WriteLine($"\nOne evaluation of the equation, by temperature and density and without iteration, takes {ns[4]:F0} ns.");
    }

    private static double Nanoseconds(int laps, Action lap) => 1e9 / (laps * Points) * Timing.ProcessorS(() =>
    {
        for (var count = 0; count < laps; count++)
        {
            lap();
        }
    });

    private static void LookUp(Refrigerant refrigerant, Point[] path, Saturation[] results)
    {
        for (var index = 0; index < path.Length; index++)
        {
            results[index] = refrigerant.SaturatedAt(path[index].DewC);
        }
    }

    private static void LookUp(Refrigerant refrigerant, Point[] path, Vapour[] results)
    {
        for (var index = 0; index < path.Length; index++)
        {
            results[index] = refrigerant.VapourAt(path[index].Pressure, path[index].GasC);
        }
    }

    private static void Solve(Refrigerant refrigerant, Point[] path, Saturation[] results)
    {
        var (equation, start) = (refrigerant.Equation, refrigerant.SaturatedAt(path[^1].DewC));
        var densities = (Liquid: start.LiquidDensity, Vapour: start.VapourDensity);
        for (var index = 0; index < path.Length; index++)
        {
            var dewC = path[index].DewC;
            densities = equation.SaturatedDensities(dewC, densities);
            var (liquid, vapour) = (equation.At(dewC, densities.Liquid), equation.At(dewC, densities.Vapour));
            results[index] = new Saturation(vapour.Pressure, densities.Liquid, densities.Vapour, liquid.Enthalpy, vapour.Enthalpy);
        }
    }

    private static void Solve(Refrigerant refrigerant, Point[] path, Vapour[] results)
    {
        var (equation, density) = (refrigerant.Equation, path[^1].Density);
        for (var index = 0; index < path.Length; index++)
        {
            var (_, pressure, gasC, _) = path[index];
            density = equation.Density(gasC, pressure, density);
            var gas = equation.At(gasC, density);
            results[index] = new Vapour(pressure, gasC, density, gas.Enthalpy, gas.HeatCapacityRatio);
        }
    }

    private static void Evaluate(EquationOfState equation, Point[] path, EquationOfState.Properties[] results)
    {
        for (var index = 0; index < path.Length; index++)
        {
            results[index] = equation.At(path[index].GasC, path[index].Density);
        }
    }

    private static double Difference(Saturation exact, Saturation tabled) => Largest(
        tabled.Pressure / exact.Pressure,
        tabled.LiquidDensity / exact.LiquidDensity,
        tabled.VapourDensity / exact.VapourDensity,
        tabled.LiquidEnthalpy / exact.LiquidEnthalpy,
        tabled.VapourEnthalpy / exact.VapourEnthalpy);

    private static double Difference(Vapour exact, Vapour tabled) =>
        Largest(tabled.Density / exact.Density, tabled.Enthalpy / exact.Enthalpy, tabled.HeatCapacityRatio / exact.HeatCapacityRatio);

    private static double Largest(params double[] ratios) => ratios.Max(ratio => Math.Abs(ratio - 1));

    private readonly record struct Point(double DewC, double Pressure, double GasC, double Density);
}
