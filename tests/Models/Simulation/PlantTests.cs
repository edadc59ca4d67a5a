using System.ComponentModel.DataAnnotations;
using System.Reflection;
using Reefer.Models.Components;
using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Numerics;

namespace Reefer.Models.Tests.Simulation;

public class PlantTests
{
    public static TheoryData<int> Blocks { get; } = [.. Enumerable.Range(0, 6)];

    [Theory]
    [MemberData(nameof(Blocks))]
    public void Charge_and_energy_are_conserved_and_every_state_stays_physical_under_any_actuators(int block)
    {
        foreach (var seed in Enumerable.Range(100 * block, 100))
        {
            var plant = Abuse(seed, Rig.Injected());
            var parts = plant.Parts;
            var chargeKg = parts.Evaporator.Tubes.MassKg + parts.Junction.Casing.MassKg
                + parts.Condenser.Tubes.MassKg + parts.Receiver.Pool.LiquidKg;

            Assert.Equal(plant.System.RefrigerantKg, chargeKg, 9);
        }
    }

    [Theory]
    [MemberData(nameof(Blocks))]
    public void So_they_are_with_the_worst_of_any_fault(int block)
    {
        foreach (var seed in Enumerable.Range(1000 + (85 * block), 85))
        {
            var fault = (Fault)(seed % (int)Fault.Unknown);
            var faults = new FaultSizes([new InjectedFault(fault, InjectedFault.Sizes(fault).Most, 0, 0)]);
            faults.MoveTo(0);
            Abuse(seed, faults);
        }
    }

    [Fact]
    public void So_they_are_for_units_whose_every_value_is_up_to_half_as_much_again_or_a_third_less()
    {
        foreach (var seed in Enumerable.Range(2000, 100))
        {
            Abuse(seed, Rig.Injected(), Scattered(UnitProfile.StarCool, new SeededRandom(seed)));
        }
    }

    [Fact]
    public void A_leak_takes_its_share_of_the_charge()
    {
        var plant = new Plant(Rig.Frozen, Rig.Injected("refrigerant-leak:0.4@0"));
        plant.Advance(default, new Surroundings(20), 3600);

        Assert.Equal(0.4 * 4.5, plant.Parts.Outside.LostKg.Value, 3);
    }

    [Fact]
    public void A_step_allocates_nothing()
    {
        var leak = InjectedFault.Parse("refrigerant-leak:0.3@0+5h");
        var unit = new SimulatedUnit(Rig.Frozen.AtSea() with { DefrostEveryH = 1, Faults = [leak] });
        unit.Apply(Rig.Cooling);
        long AllocatedBy(int steps)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var step = 0; step < steps; step++)
            {
                unit.AdvanceTo(unit.Read().Time.AddSeconds(5));
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        AllocatedBy(1000);
        Assert.Equal(0, AllocatedBy(5000));
    }

    // Six hours of actuators that no controller would set: flooding, pumping down, fans off at full speed.
    private static Plant Abuse(int seed, FaultSizes faults, UnitProfile? profile = null)
    {
        var random = new SeededRandom(seed);
        double Maybe(double most) => random.Below(3) == 0 ? 0 : most * Math.Pow(random.Next(), 2);
        var ambientC = random.Between(-30, 50);
        var scenario = new Scenario(Rig.Frozen.Start, random.Between(-30, 30), new DailySine(ambientC, 0))
        {
            Profile = profile ?? UnitProfile.StarCool.Individual(random),
            Cargo = CargoType.Presets[random.Below(CargoType.Presets.Count)],
            CargoKg = random.Below(4) == 0 ? Scenario.LeastCargoKg : 20_000,
            HumidityPct = random.Between(0, 100),
            FreshAirM3PerH = Maybe(Scenario.MostFreshAirM3PerH),
            DefrostEveryH = random.Below(2) == 0 ? 1 : null,
        };
        var plant = new Plant(scenario, faults);
        var (chargeKg, energyJ) = (plant.System.RefrigerantKg, plant.System.EnergyJ);
        var (commands, surroundings) = (default(Commands), new Surroundings(ambientC));
        for (var step = 0; step < 6 * 720; step++)
        {
            if (random.Below(40) == 0)
            {
                commands = new Commands(
                    Maybe(130), Maybe(100), Maybe(100), random.Below(3), random.Below(3), random.Below(6) == 0 ? Maybe(100) : 0);
                surroundings = new Surroundings(
                    ambientC, Maybe(1200), scenario.HumidityPct!.Value, random.Below(10) == 0, random.Below(10) == 0);
            }

            plant.Advance(commands, surroundings, 5);
            if (!IsPhysical(plant))
            {
                var states = plant.System.States.Select((state, index) => $"{state.Name} {plant.System.State[index]:G4}");
                Assert.Fail(
                    $"Seed {seed}, step {step}, {plant.Actuators}, supply {plant.SupplyC}, {plant.PowerW} W: {string.Join(", ", states)}.");
            }
        }

        Assert.Equal(chargeKg, plant.System.RefrigerantKg, 9);
        Assert.Equal(energyJ, plant.System.EnergyJ, tolerance: 0.1);
        return plant;
    }

    private static T Scattered<T>(T design, SeededRandom random)
    {
        var constructor = design!.GetType().GetConstructors().Single();
        return (T)constructor.Invoke([.. constructor.GetParameters().Select(parameter =>
        {
            var property = design.GetType().GetProperty(parameter.Name!)!;
            return (property.GetValue(design), property.GetCustomAttribute<RangeAttribute>()) switch
            {
                (double value, { Minimum: double least, Maximum: double most }) =>
                    Math.Clamp(value * Math.Pow(1.5, random.Between(-1, 1)), least, most),
                (var value and (null or int or string), _) => value,
                (var part, _) => Scattered(part, random),
            };
        })]);
    }

    private static bool IsPhysical(Plant plant)
    {
        static bool Sound(Vessel vessel) => vessel is { MassKg: > 0, Pressure: > 0 and < 45e5, TemperatureC: > -85 and < 250 };
        var parts = plant.Parts;
        return Sound(parts.Evaporator.Tubes) && Sound(parts.Junction.Casing) && Sound(parts.Condenser.Tubes)
            && parts.Receiver.Pool.LiquidKg >= 0 && parts.Frost.Kg.Value >= 0 && parts.Box.Air.Humidity >= 0
            && parts.Evaporator.Fins is { WetC: > -85 and < 120, DryC: > -85 and < 120 }
            && plant is { SupplyC: > -85 and < 150, PowerW: >= 0 and < 80_000 };
    }
}
