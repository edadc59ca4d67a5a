using Reefer.Models.Simulation;
using Reefer.Models.Systems;
using Reefer.Numerics;

namespace Reefer.Models.Tests.Systems;

public class StiffSolverTests
{
    [Fact]
    public void Both_solvers_take_the_plant_the_same_way_through_starts_and_stops()
    {
        var (multiRate, stiff) = (new Plant(Rig.Frozen, Rig.Injected()), new Plant(Rig.Frozen, Rig.Injected()));
        stiff.Solver = new StiffSolver(stiff.System, 1e-6);
        for (var spell = 0; spell < 8; spell++)
        {
            foreach (var plant in new[] { multiRate, stiff })
            {
                plant.Advance(Spell(spell), new Surroundings(25), 900);
                plant.Refresh();
            }

            Assert.Equal(stiff.AirC, multiRate.AirC, tolerance: 0.05);
            Assert.Equal(stiff.SupplyC, multiRate.SupplyC, tolerance: 0.1);
            Assert.Equal(1, multiRate.SuctionPa / stiff.SuctionPa, tolerance: 0.01);
            Assert.Equal(1, multiRate.DischargePa / stiff.DischargePa, tolerance: 0.01);
            Assert.Equal(1, multiRate.DrawnJ / stiff.DrawnJ, tolerance: 0.005);
        }

        Assert.Equal(4, stiff.CompressorStarts);
    }

    [Fact]
    public void It_conserves_charge_and_energy_through_starts_frost_and_a_leak()
    {
        var plant = new Plant(Rig.Frozen.AtSea() with { DefrostEveryH = 1 }, Rig.Injected("refrigerant-leak:0.2@0"));
        plant.Solver = new StiffSolver(plant.System);
        var (chargeKg, energyJ) = (plant.System.RefrigerantKg, plant.System.EnergyJ);
        for (var spell = 0; spell < 48; spell++)
        {
            plant.Advance(Spell(spell), new Surroundings(30, 500, 80, DoorOpen: spell == 6), 900);
        }

        Assert.True(plant.Parts.Outside.LostKg.Value > 0.5);
        Assert.Equal(chargeKg, plant.System.RefrigerantKg, tolerance: 1e-9);
        Assert.Equal(energyJ, plant.System.EnergyJ, tolerance: 0.1);
    }

    [Fact]
    public void It_gets_through_actuators_that_no_controller_would_set()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new SeededRandom(seed);
            double Maybe(double most) => random.Below(3) == 0 ? 0 : most * Math.Pow(random.Next(), 2);
            var plant = new Plant(Rig.Frozen with { SetpointC = random.Between(-30, 30) }, Rig.Injected());
            plant.Solver = new StiffSolver(plant.System);
            var (energyJ, surroundings) = (plant.System.EnergyJ, new Surroundings(random.Between(-30, 50)));
            for (var spell = 0; spell < 50; spell++)
            {
                plant.Advance(new Commands(Maybe(130), Maybe(100), Maybe(100), random.Below(3), random.Below(3), 0), surroundings, 200);
            }

            Assert.Equal(energyJ, plant.System.EnergyJ, tolerance: 0.1);
            Assert.InRange(plant.SuctionPa, 1, 45e5);
        }
    }

    [Fact]
    public void In_steady_running_a_period_costs_about_one_evaluation_and_no_Jacobian()
    {
        var plant = new Plant(Rig.Frozen, Rig.Injected());
        var solver = new StiffSolver(plant.System);
        plant.Solver = solver;
        plant.Advance(Rig.Cooling, new Surroundings(25), 3600);

        var before = solver.Work;
        plant.Advance(Rig.Cooling, new Surroundings(25), 500 * Plant.LogicPeriodS);

        Assert.InRange(solver.Work.Evaluations - before.Evaluations, 500, 520);
        Assert.Equal(before.Jacobians, solver.Work.Jacobians);
    }

    private static Commands Spell(int spell) => spell % 2 == 0 ? Rig.Cooling : new Commands { EvaporatorFan = 1 };
}
