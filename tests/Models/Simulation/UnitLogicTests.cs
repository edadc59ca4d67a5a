using Reefer.Models.Hold;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Tests.Simulation;

public class UnitLogicTests
{
    [Theory]
    [InlineData("HighPressure", 110, 12, 0, 2, 0)]
    [InlineData("LowPressure", 60, 0, 1, 2, 0)]
    [InlineData("HotDischarge", 110, 2, 1, 2, 0)]
    [InlineData("HotHeater", 0, 0, 0, 1, 100)]
    public void The_units_own_switches_stop_what_a_controller_would_go_on_with(
        string trip, double hz, double openingPct, int condenserFan, int evaporatorFan, double heaterPct)
    {
        var plant = new Plant(
            Rig.Frozen with { SetpointC = 25, Weather = new DailySine(45, 0) }, Rig.Injected("evaporator-airflow:0.85@0"));
        var (asked, surroundings) = (new Commands(hz, openingPct, 0, condenserFan, evaporatorFan, heaterPct), new Surroundings(45));
        for (var step = 0; step < 720 && plant.Tripped == Trip.None; step++)
        {
            plant.Advance(asked, surroundings, 5);
        }

        Assert.Equal(trip, plant.Tripped.ToString());
        Assert.Equal((0, 0), (plant.Actuators.CompressorHz, plant.Actuators.HeaterPct));
        Assert.InRange(plant.DischargePa, 0, 27e5);

        plant.Advance(new Commands(0, 10, 0, 2, 2, 0), surroundings, 1800);
        Assert.Equal(Trip.None, plant.Tripped);
    }

    [Fact]
    public void The_low_pressure_switch_closes_again_under_a_controller_that_keeps_the_valve_shut()
    {
        var plant = new Plant(Rig.Frozen, Rig.Injected());
        plant.Advance(Rig.Cooling with { CompressorHz = 60, ExpansionPct = 0, EconomizerPct = 0 }, new Surroundings(20), 3600);

        Assert.InRange(plant.CompressorStarts, 2, 30);
    }

    [Fact]
    public void Bananas_left_without_power_for_weeks_heat_themselves_only_until_they_die()
    {
        var plant = new Plant(Rig.Frozen.Carrying(CargoType.Named("bananas")!) with { SetpointC = 30 }, Rig.Injected());
        plant.Advance(default, new Surroundings(35, PowerCut: true), 14 * Units.SecondsPerDay);

        Assert.InRange(plant.CargoC, 45, 55);
    }

    [Fact]
    public void In_a_power_cut_all_stops_and_the_box_warms_and_afterwards_the_compressor_waits()
    {
        var samples = Sail(Rig.Frozen with { PowerCuts = [new Interval(3600, 4 * 3600)] }, hours: 6);
        var cut = samples[61..300];

        Assert.All(cut, sample => Assert.Equal((0, 0, 0), (sample[Channel.Mains], sample[Channel.PowerW], sample[Channel.EvaporatorFan])));
        Assert.Equal(cut[0][Channel.EnergyKwh], cut[^1][Channel.EnergyKwh]);
        Assert.InRange(cut[^1][Channel.Cargo1C]!.Value - cut[0][Channel.Cargo1C]!.Value, 0.4, 1);
        Assert.Equal((1, 0), (samples[301][Channel.EvaporatorFan], samples[301][Channel.CompressorHz]));
        Assert.Equal(30, samples[303][Channel.CompressorHz]);
    }

    [Fact]
    public void An_open_door_lets_in_heat_and_frost_and_a_defrost_melts_it_while_the_return_air_jumps()
    {
        var frostKg = new List<double>();
        var scenario = Rig.Frozen with { HumidityPct = 80, DefrostEveryH = 6, DoorOpenings = [new Interval(3600, 1800)] };
        var samples = Sail(scenario, hours: 8, plant => frostKg.Add(plant.Parts.Frost.Kg.Value));
        var defrost = samples.Where(sample => sample[Channel.Defrost] == 1).ToList();

        Assert.Equal(30, samples.Count(sample => sample[Channel.Door] == 1));
        Assert.True(samples[90][Channel.ReturnC] > samples[59][Channel.ReturnC] + 5);
        Assert.InRange(frostKg[100] - frostKg[59], 0.5, 8);
        Assert.InRange(defrost.Count, 5, 45);
        Assert.All(defrost, sample => Assert.Equal((0, 0), (sample[Channel.CompressorHz], sample[Channel.EvaporatorFan])));
        Assert.True(defrost.Max(sample => sample[Channel.ReturnC]) > samples[355][Channel.ReturnC] + 8);
        Assert.InRange(frostKg[samples.IndexOf(defrost[^1])], 0, 0.05);
    }

    [Fact]
    public void Without_humidity_there_is_no_frost_and_no_defrost()
    {
        var samples = Sail(Rig.Frozen, hours: 30, plant => Assert.Equal(0, plant.Parts.Frost.Kg.Value));

        Assert.All(samples, sample => Assert.Equal((0, null), (sample[Channel.Defrost], sample[Channel.HumidityPct])));
    }

    [Fact]
    public void The_sun_warms_the_box_by_day_alone()
    {
        static List<double> AirC(double sunWPerM2)
        {
            var airC = new List<double>();
            Sail(Rig.Frozen with { SunWPerM2 = sunWPerM2 }, hours: 18, plant => airC.Add(plant.AirC));
            return airC;
        }

        var (dark, sunny) = (AirC(0), AirC(900));
        Assert.Equal(dark[355], sunny[355]);
        Assert.InRange(sunny[14 * 60] - dark[14 * 60], 0.2, 0.8);
    }

    private static List<Sample> Sail(Scenario scenario, int hours, Action<Plant>? eachMinute = null)
    {
        var unit = new SimulatedUnit(scenario);
        unit.Apply(Rig.Cooling);
        return [.. Enumerable.Range(0, hours * 60).Select(minute =>
        {
            unit.AdvanceTo(scenario.Start.AddMinutes(minute));
            eachMinute?.Invoke(unit.Truth);
            return unit.Read();
        })];
    }
}
