using Reefer.Models.Components;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Numerics;

namespace Reefer.Models.Tests.Simulation;

public class PlantTests
{
    public static TheoryData<int> Seeds { get; } = [.. Enumerable.Range(0, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Mass_and_energy_are_conserved_under_any_actuators(int seed)
    {
        var random = new SeededRandom(seed);
        var ambientC = random.Between(-30, 50);
        var plant = new Plant(UnitProfile.StarCool.Individual(random), Cargo.OfMass(20_000), new FaultSizes([]), random.Between(-30, 30), ambientC);
        var (chargeKg, energyJ) = (plant.Circuit.ChargeKg, plant.Circuit.EnergyJ + plant.Box.EnergyJ);

        Abuse(plant, random, ambientC);

        Assert.Equal(chargeKg, plant.Circuit.ChargeKg, 9);
        Assert.Equal(plant.GainedJ, plant.Circuit.EnergyJ + plant.Box.EnergyJ - energyJ, tolerance: 1);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_worst_of_any_fault_leaves_every_state_physical(int seed)
    {
        var random = new SeededRandom(seed);
        var fault = (Fault)(seed % (int)Fault.Unknown);
        var faults = new FaultSizes([new InjectedFault(fault, InjectedFault.Sizes(fault).Most, 0, 0)]);
        faults.MoveTo(0);
        var ambientC = random.Between(-30, 50);

        Abuse(new Plant(UnitProfile.StarCool, Cargo.OfMass(100), faults, random.Between(-30, 30), ambientC), random, ambientC);
    }

    [Fact]
    public void A_leak_takes_its_share_of_the_charge()
    {
        var faults = new FaultSizes([new InjectedFault(Fault.RefrigerantLeak, 0.4, 0, 0)]);
        faults.MoveTo(0);
        var plant = new Plant(UnitProfile.StarCool, Cargo.OfMass(20_000), faults, -20, 20);
        for (var step = 0; step < 3600; step++)
        {
            plant.Step(default, 20);
        }

        Assert.Equal(0.6 * 4.5, plant.Circuit.ChargeKg, 3);
    }

    [Fact]
    public void The_units_own_switch_stops_the_compressor_when_the_condenser_fan_stands()
    {
        var plant = new Plant(UnitProfile.StarCool, Cargo.OfMass(20_000), new FaultSizes([]), 5, 40);
        var (highestPa, stopped) = (0.0, false);
        for (var step = 0; step < 1200; step++)
        {
            plant.Step(new Commands(110, 12, 0, CondenserFan: 0, EvaporatorFan: 2, 0), 40);
            (highestPa, stopped) = (Math.Max(highestPa, plant.Circuit.DischargePa), stopped || plant.Actuators.CompressorHz == 0);
        }

        Assert.True(stopped);
        Assert.InRange(highestPa, 24e5, 25e5);
    }

    // Six hours of actuators that no controller would set: flooding, pumping down, fans off at full speed.
    private static void Abuse(Plant plant, SeededRandom random, double ambientC)
    {
        double Maybe(double most) => random.Below(3) == 0 ? 0 : most * Math.Pow(random.Next(), 2);
        var commands = default(Commands);
        for (var step = 0; step < 6 * 3600; step++)
        {
            if (random.Below(200) == 0)
            {
                commands = new Commands(Maybe(130), Maybe(100), Maybe(100), random.Below(3), random.Below(3), random.Below(6) == 0 ? Maybe(100) : 0);
            }

            plant.Step(commands, ambientC);
            var circuit = plant.Circuit;
            foreach (var vessel in (Vessel[])[circuit.Evaporator.Tubes, circuit.Compressor.Intermediate, circuit.Condenser.Tubes])
            {
                if (!(vessel is { MassKg: > 0, Pressure: > 0 and < 45e5, TemperatureC: > -85 and < 250 } && circuit.Receiver.LiquidKg >= 0
                    && plant.SupplyC is > -85 and < 150 && plant.PowerW is >= 0 and < 40_000))
                {
                    Assert.Fail($"Step {step}, {commands}: {vessel.MassKg} kg, {vessel.Pressure} Pa, {vessel.TemperatureC} °C, "
                        + $"receiver {circuit.Receiver.LiquidKg} kg, supply {plant.SupplyC} °C, {plant.PowerW} W.");
                }
            }
        }
    }
}
