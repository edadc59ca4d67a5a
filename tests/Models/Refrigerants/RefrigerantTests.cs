using System.Globalization;
using Reefer.Models.Refrigerants;
using Reefer.Numerics;

namespace Reefer.Models.Tests.Refrigerants;

public class RefrigerantTests
{
    private static readonly Refrigerant R134a = Refrigerant.Named("R134a");

    [Fact]
    public void Liquid_at_the_ice_point_has_the_reference_enthalpy_and_R134a_boils_at_its_known_point()
    {
        Assert.Equal(200_000, R134a.SaturatedAt(0).LiquidEnthalpy, tolerance: 1);
        Assert.Equal(-26.07, R134a.SaturationC(101_325), tolerance: 0.01);
    }

    [Fact]
    public void Saturation_agrees_with_the_reference_table()
    {
        foreach (var row in Table("saturation.csv"))
        {
            var saturated = R134a.SaturatedAt(row[0]);
            AssertClose(row[1] * 1e5, saturated.Pressure);
            AssertClose(row[2], saturated.LiquidDensity);
            AssertClose(row[3], saturated.VapourDensity);
            AssertClose(row[4] * 1e3, saturated.LiquidEnthalpy);
            AssertClose(row[5] * 1e3, saturated.VapourEnthalpy);
        }
    }

    [Fact]
    public void Superheated_gas_agrees_with_the_reference_table()
    {
        foreach (var row in Table("superheated.csv"))
        {
            var gas = R134a.VapourAt(row[0] * 1e5, row[1]);
            AssertClose(row[2], gas.Density);
            AssertClose(row[3] * 1e3, gas.Enthalpy);
        }
    }

    [Fact]
    public void The_tables_agree_with_the_equation_between_their_nodes()
    {
        var random = new SeededRandom(11);
        for (var trial = 0; trial < 2000; trial++)
        {
            var dewC = random.Between(-60, 80);
            var pressure = R134a.SaturatedAt(dewC).Pressure;
            var gas = R134a.VapourAt(pressure, dewC + random.Between(0, 120));
            var exact = R134a.Equation.At(gas.TemperatureC, gas.Density);

            Assert.Equal(dewC, R134a.SaturationC(pressure), tolerance: 0.002);
            AssertClose(exact.Pressure, pressure);
            AssertClose(exact.Enthalpy, gas.Enthalpy);
        }
    }

    [Theory]
    [InlineData(0, -200)]
    [InlineData(2e7, 900)]
    public void A_state_beyond_the_tables_still_gives_numbers(double pressure, double temperatureC)
    {
        var gas = R134a.VapourAt(pressure, temperatureC);
        Assert.True(double.IsFinite(gas.Density + gas.Enthalpy + R134a.SaturatedAt(temperatureC).Pressure));
    }

    private static void AssertClose(double expected, double actual) => Assert.Equal(expected, actual, tolerance: 1e-3 * expected);

    private static List<double[]> Table(string name)
    {
        var rows = File.ReadLines(Checkout.ReferenceData($"r134a/{name}")).Skip(1)
            .Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()).ToList();
        Assert.NotEmpty(rows);
        return rows;
    }
}
