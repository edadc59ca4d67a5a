using MathNet.Numerics.LinearAlgebra;
using Reefer.Models.Linearization;
using Reefer.Models.Profiles;
using Reefer.Telemetry;

namespace Reefer.Models.Tests.Linearization;

public sealed class LinearModelTests
{
    private const int Minutes = 30;

    public static TheoryData<double, double> Points { get; } = new() { { -20, 30 }, { -29, 45 }, { -18, 5 }, { 2, 38 }, { 13, 25 } };

    [Theory]
    [MemberData(nameof(Points))]
    public void The_plant_left_at_its_equilibrium_stays_there(double setpointC, double ambientC)
    {
        var at = new Trim(UnitProfile.StarCool, setpointC, ambientC).Find();
        var later = at.Loop.Advance(at.State, at.Inputs, 3600);

        Assert.Equal(setpointC, at.Loop.Plant.AirC, tolerance: 0.001);
        Assert.All(at.Loop.States, (state, index) => Assert.Equal(at.State[index], later[index], tolerance: 0.01 * state.Scale));
    }

    [Theory]
    [MemberData(nameof(Points))]
    public void It_is_stable_but_for_one_eigenvalue_at_zero_which_is_the_charge(double setpointC, double ambientC)
    {
        var model = Around(setpointC, ambientC);
        var charge = Vector<double>.Build.DenseOfEnumerable(model.At.Loop.States.Select(state => state.IsRefrigerant ? 1.0 : 0));

        Assert.InRange(model.Modes[^1].Eigenvalue.Magnitude, 0, LinearModel.ZeroPerS / 100);
        Assert.All(model.Modes.SkipLast(1), mode => Assert.InRange(mode.Eigenvalue.Real, -10, -100 * LinearModel.ZeroPerS));
        Assert.InRange((charge * model.Matrices.A).AbsoluteMaximum(), 0, 1e-10);
        Assert.InRange((charge * model.Matrices.B).AbsoluteMaximum(), 0, 1e-10);
    }

    [Theory]
    [InlineData(OpenLoop.CompressorHz, 0.2)]
    [InlineData(OpenLoop.ExpansionPct, -0.02)]
    [InlineData(OpenLoop.EconomizerPct, -0.05)]
    [InlineData(OpenLoop.HeaterPct, 0.5)]
    [InlineData(OpenLoop.AmbientC, 0.2)]
    public void It_predicts_the_plants_answer_to_a_small_step(int input, double size)
    {
        var model = Around(-20, 30);
        var (linear, forth, back) = (Predicted(model, input, size), Answer(model.At, input, size), Answer(model.At, input, -size));

        Assert.All(OpenLoop.OutputNames, (name, output) =>
        {
            // The coil's boundary takes dry metal along when it advances, and wet metal when it retreats.
            // The gas that leaves the coil feels that, and the linear model lies between the two.
            var actual = (name == "suction_c" ? (forth - back) / 2 : forth).Column(output);
            Assert.InRange((actual - linear.Column(output)).AbsoluteMaximum() / actual.AbsoluteMaximum(), 0, 0.1);
        });
    }

    [Fact]
    public void The_heater_runs_only_where_the_lowest_speed_cools_too_much()
    {
        var (light, heavy) = (Around(5, 20).At, Around(-25, 40).At);

        Assert.Equal((true, false), (light.IsHeated, heavy.IsHeated));
        Assert.Equal(UnitProfile.StarCool.Compressor.MinimumHz, light.Inputs[OpenLoop.CompressorHz]);
        Assert.InRange(heavy.Inputs[OpenLoop.CompressorHz], 30, 110);
    }

    [Fact]
    public void A_load_beyond_full_speed_has_no_equilibrium()
    {
        var leaky = UnitProfile.StarCool with { Box = UnitProfile.StarCool.Box with { WallWPerK = 100 } };

        Assert.Contains("more than full speed", Assert.Throws<BadInputException>(new Trim(leaky, -29, 38).Find).Message);
    }

    // How far the outputs have moved: a row for each minute.
    private static Matrix<double> Answer(Equilibrium at, int input, double size)
    {
        var (before, state, inputs, rows) = (at.Outputs, at.State, at.Inputs.ToArray(), new List<IEnumerable<double>>());
        inputs[input] += size;
        for (var minute = 0; minute < Minutes; minute++)
        {
            state = at.Loop.Advance(state, inputs, 60);
            rows.Add(at.Loop.Outputs(state, inputs).Zip(before, (now, then) => now - then));
        }

        return Matrix<double>.Build.DenseOfRows(rows);
    }

    private static Matrix<double> Predicted(LinearModel model, int input, double size)
    {
        const int StepsPerMinute = 600;
        var (a, b, c, d) = model.Matrices;
        var (state, rows) = (Vector<double>.Build.Dense(a.RowCount), new List<Vector<double>>());
        for (var step = 1; step <= Minutes * StepsPerMinute; step++)
        {
            state += 60.0 / StepsPerMinute * ((a * state) + (size * b.Column(input)));
            if (step % StepsPerMinute == 0)
            {
                rows.Add((c * state) + (size * d.Column(input)));
            }
        }

        return Matrix<double>.Build.DenseOfRowVectors(rows);
    }

    private static LinearModel Around(double setpointC, double ambientC) =>
        LinearModel.Around(new Trim(UnitProfile.StarCool, setpointC, ambientC).Find());
}
