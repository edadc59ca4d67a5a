using Reefer.Control.Baselines;
using Reefer.Control.Baselines.Foresight;
using Reefer.Control.Baselines.Study;
using Reefer.Control.Loops;
using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;

namespace Reefer.Control.Tests.Baselines;

public sealed class ForesightBoundTests
{
    private static readonly TimeSpan TwoDays = TimeSpan.FromDays(2);
    private static readonly Scenario Plant = StudyCase.All(UnitProfile.StarCool, seed: 1, sensorBias: false, [])[0].Plant;
    private static readonly UnitMap Map = new(Plant, UnitProfile.StarCool);
    private static readonly VoyageLimits Limits = new(IsChilled: false, LeastFanShare: 0);
    private static readonly Optimum Best = new ForesightBound(Plant, Map, Limits, TwoDays).Solve();

    [Fact]
    public void The_best_voyage_uses_the_cargos_band_and_keeps_the_limits()
    {
        Assert.InRange(Best.Steps.Max(step => step.CargoK), 0.24, 0.255);
        Assert.InRange(Best.Steps.Min(step => step.CargoK), -0.255, -0.05);
        Assert.True(Best.Steps.Max(step => step.AirK) <= CargoLimits.AirAboveK);
    }

    // The plant is given the best voyage's cooling, in one pulse a step at the speed of best yield.
    [Fact]
    public void The_full_plant_can_follow_the_best_voyage_for_under_one_percent_more()
    {
        var (unit, inner) = (new SimulatedUnit(Plant), new InnerLoops(new SteadyCycle(UnitProfile.StarCool)));
        var (truth, owedJ) = (unit.Truth, 0.0);
        foreach (var step in Best.Steps)
        {
            owedJ += Best.StepS * step.Unit.CoolingW;
            for (var elapsedS = 0; elapsedS < Best.StepS; elapsedS += 5)
            {
                var demand = owedJ > 0 ? new Demand(2900, 1) : new Demand(0, 0);
                unit.Apply(inner.Step(demand, unit.Read(), truth.AirC, truth.Surroundings.AmbientC, 5));
                unit.AdvanceTo(unit.Time.AddSeconds(5));
                owedJ += 5 * (truth.Parts.Evaporator.Hold.Sent.EnthalpyFlow + truth.Parts.Fans.Hold.Sent.EnthalpyFlow);
            }

            Assert.Equal(step.CargoK, truth.CargoC - Plant.SetpointC, tolerance: 0.03);
        }

        Assert.InRange((truth.DrawnJ + EndCharge.J(Plant, truth)) / ChargedJ(Best), 1, 1.01);
    }

    [Fact]
    public void A_grid_twice_as_fine_moves_the_bound_by_under_a_thousandth() =>
        Assert.Equal(1, ChargedJ(new ForesightBound(Plant, Map, Limits, TwoDays, fineness: 2).Solve()) / ChargedJ(Best), tolerance: 0.001);

    [Fact]
    public void Every_further_limit_costs_energy()
    {
        var narrow = Limits with { CargoAboveK = 0.05, CargoBelowK = 0.05 };
        var fansOn = narrow with { LeastFanShare = 1 };

        var costsJ = Array.ConvertAll([Limits, narrow, fansOn], each => ChargedJ(new ForesightBound(Plant, Map, each, TwoDays).Solve()));

        Assert.True(costsJ[1] > 1.002 * costsJ[0] && costsJ[2] > 1.05 * costsJ[1], string.Join(", ", costsJ));
    }

    [Fact]
    public void In_steady_weather_the_cargo_rests_on_its_upper_limit_and_the_unit_takes_out_what_the_walls_let_in()
    {
        var steady = Plant with { Weather = new DailySine(10, 0) };

        var middle = new ForesightBound(steady, Map, Limits, TwoDays).Solve().Steps.Skip(24).Take(36).ToList();

        Assert.All(middle, step => Assert.Equal(0.25, step.CargoK, tolerance: 0.01));
        Assert.Equal(Plant.Profile.Box.WallWPerK * (10 + 19.75), middle.Average(step => step.Unit.CoolingW), tolerance: 15);
    }

    [Fact]
    public void No_controller_beats_its_bound()
    {
        var rows = new Comparison(new StudyCase("paper", "frozen", Plant), UnitProfile.StarCool, Map, TwoDays)
            .Rows(ControllerNames.ModelBased)
            .ToDictionary(row => row.Controller, row => row.Outcome.ChargedKwh);

        Assert.Equal(rows["bound"], rows.Values.Min());
        Assert.True(rows["bound-fans-on"] < Math.Min(rows["pi"], rows["mpc-fans-on"]));
    }

    private static double ChargedJ(Optimum best) => best.DrawnJ + best.EndChargeJ;
}
