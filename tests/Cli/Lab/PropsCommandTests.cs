using System.Globalization;

namespace Reefer.Cli.Tests.Lab;

public sealed class PropsCommandTests
{
    [Fact]
    public async Task Saturated_liquid_at_zero_has_the_enthalpy_of_the_IIR_convention()
    {
        var state = (await Run.Of("lab", "props", "--saturation", "0", "--json")).Json;

        Assert.Equal(200, state.GetProperty("liquid_kj_kg").GetDouble(), tolerance: 0.02);
        Assert.Equal(398.6, state.GetProperty("vapour_kj_kg").GetDouble(), tolerance: 0.05);
        Assert.Equal(2.928, state.GetProperty("pressure_bar").GetDouble(), tolerance: 0.001);
    }

    [Fact]
    public async Task Vapour_agrees_with_the_reference_table()
    {
        foreach (var row in File.ReadLines(Checkout.ReferenceData("r134a/superheated.csv")).Skip(1).Select(line => line.Split(',')))
        {
            var (phase, enthalpy, density) = await At(row[0], row[1]);

            Assert.Equal("vapour", phase);
            Assert.Equal(1, density / double.Parse(row[2], CultureInfo.InvariantCulture), tolerance: 1e-3);
            Assert.Equal(1, enthalpy / double.Parse(row[3], CultureInfo.InvariantCulture), tolerance: 1e-3);
        }
    }

    [Fact]
    public async Task Below_its_boiling_point_it_is_a_liquid_that_pressure_makes_a_little_denser()
    {
        var saturated = (await Run.Of("lab", "props", "--saturation", "20", "--json")).Json;
        var (near, pressed) = (await At("5.73", "20"), await At("30", "20"));

        Assert.Equal(("liquid", "liquid", "vapour"), (near.Phase, pressed.Phase, (await At("5.7", "20")).Phase));
        Assert.Equal(saturated.GetProperty("liquid_kj_kg").GetDouble(), near.Enthalpy, tolerance: 0.01);
        Assert.Equal(saturated.GetProperty("liquid_kg_m3").GetDouble(), near.Density, tolerance: 0.05);
        Assert.InRange(pressed.Density / near.Density, 1.005, 1.02);
    }

    [Theory]
    [InlineData("0.037", "-80", "liquid")]
    [InlineData("0.037", "120", "vapour")]
    [InlineData("35.9", "-80", "liquid")]
    [InlineData("35.9", "94.9", "liquid")]
    [InlineData("35.9", "294", "vapour")]
    public async Task The_corners_of_the_stated_range_are_answered(string bar, string celsius, string phase) =>
        Assert.Equal(phase, (await At(bar, celsius)).Phase);

    [Theory]
    [InlineData("--saturation 101", "from -80 to 95 °C")]
    [InlineData("--saturation NaN", "from -80 to 95 °C")]
    [InlineData("--pressure 0 --temperature 20", "from 0.037 to 35.9 bar")]
    [InlineData("--pressure 1,5 --temperature 20", "from 0.037 to 35.9 bar")]
    [InlineData("--pressure 1 --temperature 400", "from -80 to 173 °C")]
    [InlineData("--pressure 1", "both --pressure BAR and --temperature C")]
    [InlineData("--saturation 0 --pressure 1 --temperature 20", "either")]
    public async Task A_state_outside_the_tables_is_refused_with_their_limits(string arguments, string cause) =>
        (await Run.Of(["lab", "props", .. arguments.Split(' ')])).AssertRefused(cause);

    private static async Task<(string? Phase, double Enthalpy, double Density)> At(string bar, string celsius)
    {
        var state = (await Run.Of("lab", "props", "--pressure", bar, "--temperature", celsius, "--json")).Json;
        return (
            state.GetProperty("phase").GetString(),
            state.GetProperty("enthalpy_kj_kg").GetDouble(),
            state.GetProperty("density_kg_m3").GetDouble());
    }
}
