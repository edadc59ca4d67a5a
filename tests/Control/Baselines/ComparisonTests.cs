using Reefer.Control.Baselines.Foresight;
using Reefer.Control.Baselines.Study;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;

namespace Reefer.Control.Tests.Baselines;

public sealed class ComparisonTests
{
    private static readonly UnitProfile Model = UnitProfile.StarCool;

    [Theory]
    [InlineData("frozen-20", -0.3)]
    [InlineData("bananas-20", -0.8)]
    public void PI_that_is_only_set_warmer_or_colder_saves_nothing_at_equal_mean_temperature(string name, double shiftK)
    {
        var studied = StudyCase.All(Model, seed: 1, sensorBias: false, []).Single(each => each.Name == name);
        var duration = TimeSpan.FromDays(3);
        var shifted = Trial.Sail(studied.Plant, new UnitController(Model, ControllerKind.Pi, studied.Plant.SetpointC + shiftK), duration);
        var comparison = new Comparison(studied, Model, new UnitMap(studied.Plant, Model), duration);

        Assert.Equal(1, comparison.PiKwhAt(shifted.CargoMeanC)!.Value / shifted.ChargedKwh, tolerance: 0.002);
        Assert.NotEqual(1, comparison.Rows([ControllerKind.Pi])[0].Outcome.ChargedKwh / shifted.ChargedKwh, tolerance: 0.002);
    }

    [Fact]
    public void The_bound_for_chilled_cargo_keeps_its_limits_and_lies_under_every_controller()
    {
        var studied = StudyCase.All(Model, seed: 1, sensorBias: false, []).Single(each => each.Name == "meat-20");

        var rows = new Comparison(studied, Model, new UnitMap(studied.Plant, Model), TimeSpan.FromDays(2))
            .Rows([ControllerKind.Pulsed, ControllerKind.Mpc]);

        var (mpc, bound) = (rows[1].Outcome, rows[2].Outcome);
        Assert.Equal(bound.ChargedKwh, rows.Min(row => row.Outcome.ChargedKwh));
        Assert.Equal(0, bound.SupplyBelowH);
        Assert.True(bound.SupplyHourMinC > -2.01 && bound.FansRunningPct > 33 && bound.CargoMaxC < Math.Max(mpc.CargoMaxC, -0.75) + 0.01);
    }

    [Fact]
    public void The_plant_differs_from_the_controllers_model_and_biased_sensors_sail_the_same_one()
    {
        var biased = StudyCase.All(Model, seed: 1, sensorBias: true, [])[0];

        Assert.NotEqual(Model.Box.WallWPerK, biased.Plant.Profile.Box.WallWPerK, tolerance: 2);
        Assert.Equal(biased.Plant.Profile, SimulatedUnit.AsBuilt(biased.Sailed).Profile);
    }
}
