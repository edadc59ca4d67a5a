using Reefer.Models.Faults;
using Reefer.Models.Simulation;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;
using static Reefer.Models.Tests.Rig;

namespace Reefer.Models.Tests.Simulation;

public class SimulatedUnitTests
{
    [Fact]
    public void A_seed_gives_the_same_readings_again_and_another_seed_another_unit()
    {
        var unit = Frozen with { Individual = true, Seed = 4 };

        Assert.Equal(Run(unit).Read(), Run(unit).Read());
        Assert.NotEqual(Run(unit).Truth.PowerW, Run(unit with { Seed = 5 }).Truth.PowerW, tolerance: 1);
        Assert.Equal(Run(Frozen with { Seed = 4 }).Truth.PowerW, Run(Frozen with { Seed = 5 }).Truth.PowerW);
    }

    [Fact]
    public void Readings_are_noisy_and_stepped_and_biased_only_on_an_individual()
    {
        static List<double> Ambient(Scenario scenario)
        {
            var unit = new SimulatedUnit(scenario);
            return [.. Enumerable.Range(0, 2000).Select(_ => unit.Read()[Channel.AmbientC]!.Value)];
        }

        var nominal = Ambient(Frozen);
        Assert.Equal(20, nominal.Average(), tolerance: 0.01);
        Assert.InRange(nominal.Distinct().Count(), 4, 12);
        var individuals = Enumerable.Range(0, 10).Select(seed => Ambient(Frozen with { Individual = true, Seed = seed }));
        Assert.InRange(individuals.Max(readings => Math.Abs(readings.Average() - 20)), 0.2, 0.51);
    }

    [Theory]
    [InlineData("condenser-fouling:0.4@0", "discharge_bar", 0.3)]
    [InlineData("condenser-fan:0.5@0", "discharge_bar", 0.3)]
    [InlineData("non-condensables:1@0", "discharge_bar", 0.8)]
    [InlineData("overcharge:0.6@0", "discharge_bar", 0.2)]
    [InlineData("refrigerant-leak:0.5@0", "suction_bar", -0.05)]
    [InlineData("expansion-valve:0.4@0", "suction_bar", -0.1)]
    [InlineData("compressor-wear:0.3@0", "suction_bar", 0.03)]
    [InlineData("evaporator-airflow:0.4@0", "supply_c", -0.8)]
    [InlineData("economizer-valve:1@0", "power_w", -20)]
    [InlineData("insulation:1@0", "return_c", 0.5)]
    [InlineData("door-open:0.3@0", "return_c", 1)]
    [InlineData("sensor-supply:-1@0", "supply_c", -0.8)]
    [InlineData("sensor-return:1@0", "return_c", 0.8)]
    [InlineData("sensor-ambient:2@0", "ambient_c", 1.5)]
    [InlineData("sensor-suction:2@0", "suction_c", 1.5)]
    [InlineData("sensor-pressure:0.2@0", "suction_bar", 0.15)]
    public void With_the_actuators_held_a_fault_moves_its_reading(string fault, string channel, double atLeast)
    {
        var which = ChannelInfo.Named(channel)!.Channel;
        var change = Run(Frozen with { Faults = [InjectedFault.Parse(fault)] }).Read()[which] - Run(Frozen).Read()[which];

        Assert.True(change / atLeast >= 1, $"{channel} moved by {change}.");
    }

    [Fact]
    public void A_failed_heater_draws_nothing()
    {
        var heating = new Commands { EvaporatorFan = 2, HeaterPct = 50 };
        var failed = Run(Frozen with { Faults = [InjectedFault.Parse("heater:1@0")] }, heating);

        Assert.Equal(2500, Run(Frozen, heating).Truth.PowerW - failed.Truth.PowerW, 6);
    }

    [Fact]
    public void A_set_point_of_300_is_refused() =>
        Assert.Contains(
            "from -30 to 30", Assert.Throws<BadInputException>(() => new SimulatedUnit(Frozen with { SetpointC = 300 })).Message);

    private static SimulatedUnit Run(Scenario scenario, Commands? commands = null)
    {
        var unit = new SimulatedUnit(scenario);
        unit.Apply(commands ?? Cooling);
        unit.AdvanceTo(scenario.Start.AddHours(1));
        return unit;
    }
}
