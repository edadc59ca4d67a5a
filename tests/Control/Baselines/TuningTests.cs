using Reefer.Control.Baselines;
using Reefer.Control.Baselines.Study;
using Reefer.Control.Loops;
using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;

namespace Reefer.Control.Tests.Baselines;

/// <summary>A saving is worth what its baseline is, so the baselines must not be easy to improve.</summary>
public sealed class TuningTests
{
    private const double Days = 3;

    // Heat left in the hold is priced at about what it costs to take out, so that it does not matter where in a pulse the run ends.
    private const double UsualCop = 2;

    private static readonly UnitProfile Model = UnitProfile.StarCool;

    [Theory]
    [InlineData("paper")]
    [InlineData("meat-20")]
    public void No_gain_or_integral_time_of_a_third_or_threefold_saves_PI_two_thousandths(string name)
    {
        var plant = Plant(name);
        var (gain, integralS) = new Goal(plant.SetpointC).IsChilled ? TemperatureLoop.Chilled : TemperatureLoop.Frozen;
        (double, double)[] others = [(gain / 3, integralS), (gain * 3, integralS), (gain, integralS / 3), (gain, integralS * 3)];

        var oursJ = CostJ(plant, null, null);

        Assert.All(others, other => Assert.InRange(CostJ(plant, other, null) / oursJ, 0.998, 1.05));
    }

    [Theory]
    [InlineData("paper")]
    [InlineData("frozen-20")]
    [InlineData("bananas-20")]
    public void No_neighbouring_band_or_speed_saves_the_pulses_half_a_percent(string name)
    {
        var plant = Plant(name);
        var isChilled = new Goal(plant.SetpointC).IsChilled;
        var ours = isChilled ? PulseRules.Chilled : PulseRules.Frozen;
        double[] speeds = isChilled ? [] : [ours.SpeedShare - 0.06, ours.SpeedShare + 0.06];
        PulseRules[] others =
        [
            ours with { BandK = ours.BandK / 2 },
            ours with { BandK = ours.BandK * 2 },
            .. speeds.Select(share => ours with { SpeedShare = share }),
        ];

        var oursJ = CostJ(plant, null, ours);

        Assert.All(others, other => Assert.InRange(CostJ(plant, null, other) / oursJ, 0.995, 1.05));
    }

    private static Scenario Plant(string name) =>
        StudyCase.All(Model, seed: 1, sensorBias: false, []).Single(each => each.Name == name).Plant;

    private static double CostJ(Scenario plant, (double, double)? gains, PulseRules? rules)
    {
        var (unit, cycle, goal) = (new SimulatedUnit(plant), new SteadyCycle(Model), new Goal(plant.SetpointC));
        var (inner, pi) = (new InnerLoops(cycle), new TemperatureLoop(Model, gains));
        var (pulsed, truth, demand) = (rules is null ? null : new PulsedControl(cycle, rules), unit.Truth, default(Demand));
        while (unit.Time < plant.Start.AddDays(Days))
        {
            var (readings, ambientC) = (unit.Read(), truth.Surroundings.AmbientC);
            var pulse = pulsed?.Step(readings, goal, ambientC, demand.CoolingW, 5);
            if (pulse is not null)
            {
                pi.Reset();
            }

            demand = pulse ?? pi.Step(readings, goal, ambientC, truth.AirC, inner, 5);
            unit.Apply(inner.Step(demand, readings, truth.AirC, ambientC, 5));
            unit.AdvanceTo(unit.Time.AddSeconds(5));
        }

        var leftJ = (Model.Box.FloorJPerK * (truth.Parts.Box.FloorC - plant.SetpointC))
            + (truth.Parts.Load.Lump.JPerK * (truth.CargoC - plant.SetpointC));
        return truth.DrawnJ + (leftJ / UsualCop);
    }
}
