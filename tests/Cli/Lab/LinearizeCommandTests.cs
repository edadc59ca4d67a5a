using System.Text.Json;

namespace Reefer.Cli.Tests.Lab;

public sealed class LinearizeCommandTests
{
    [Fact]
    public async Task The_matrices_fit_the_named_states_inputs_and_outputs()
    {
        var model = (await Run.Of("lab", "linearize", "--setpoint", "-20", "--ambient", "30", "--json")).Json;
        List<string> Names(string key) =>
            [.. model.GetProperty(key).EnumerateArray().Select(entry => entry.GetProperty("name").GetString()!)];
        double[][] Matrix(string key) => model.GetProperty(key).Deserialize<double[][]>()!;
        var (states, inputs, outputs) = (Names("states"), Names("inputs"), Names("outputs"));

        Assert.Equal(
            [(states.Count, states.Count), (states.Count, 5), (6, states.Count), (6, 5)],
            "abcd".Select(key => Matrix($"{key}")).Select(rows => (rows.Length, rows[0].Length)));
        Assert.Equal(1, Matrix("c")[outputs.IndexOf("return_c")][states.IndexOf("box.air_c")], tolerance: 1e-6);
        Assert.Equal(50, Matrix("d")[outputs.IndexOf("power_w")][inputs.IndexOf("heater_pct")], tolerance: 1e-6);
        Assert.DoesNotContain(states, state => state.StartsWith("outside.", StringComparison.Ordinal) || state == "box.water_kg");
        Assert.Equal(states.Count, model.GetProperty("eigenvalues").GetArrayLength());
    }

    [Fact]
    public async Task The_summary_says_when_the_heater_makes_up_the_balance()
    {
        var summary = (await Run.Of("lab", "linearize", "--setpoint", "5", "--ambient", "20")).Output;

        Assert.Contains("the heater makes up the balance", summary);
        Assert.Contains("It is stable", summary);
    }

    [Fact]
    public async Task A_point_without_an_equilibrium_is_refused_with_a_way_out() =>
        (await Run.Of("lab", "linearize", "--setpoint", "30", "--ambient", "-30")).AssertRefused("Try a warmer ambient");
}
