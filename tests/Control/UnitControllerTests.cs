using Reefer.Control.Voyages;
using Reefer.Models.Cycle;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Numerics;
using Reefer.Numerics.Optimization;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests;

public class UnitControllerTests
{
    [Theory]
    [InlineData("pi", -20, 20, 1)]
    [InlineData("mpc-fans-on", -20, 30, 2)]
    [InlineData("mpc", -20, 10, 3)]
    [InlineData("mpc", -29, 38, 4)]
    [InlineData("mpc", -18, -10, 5)]
    public void Frozen_cargo_stays_at_its_set_point(string controller, double setpointC, double ambientC, int seed)
    {
        var trip = new Voyage(Trips.Of(setpointC, ambientC, seed), ControllerNames.Parse(controller)).Run(days: 3);

        Assert.InRange(trip.CargoMinC - setpointC, -0.25, 0);
        Assert.InRange(trip.CargoMaxC - setpointC, 0, 0.25);
        Assert.InRange(trip.AirMaxC - setpointC, 0, 2);
    }

    [Theory]
    [InlineData(5, 30)]
    [InlineData(13, 5)]
    [InlineData(13, -25)]
    public void Under_PI_chilled_cargo_gets_supply_air_at_its_set_point_by_cooling_or_heating(double setpointC, double ambientC)
    {
        var samples = new Voyage(Trips.Of(setpointC, ambientC), ControllerKind.Pi).Sail(TimeSpan.FromDays(2)).Skip(1440).ToList();

        Assert.Equal(setpointC, samples.Average(sample => sample[Channel.SupplyC])!.Value, tolerance: 0.1);
        Assert.All(samples, sample => Assert.InRange(sample[Channel.EconomizerPct]!.Value, 0, 20));
        Assert.Equal(ambientC < 0, samples.Any(sample => sample[Channel.HeaterPct] > 5));
        Assert.All(samples, sample => Assert.Equal(2, sample[Channel.EvaporatorFan]));
    }

    [Fact]
    public void Switching_the_fans_saves_energy_in_mild_weather_and_still_ventilates()
    {
        var reference = new Voyage(Trips.Of(-20, 10), ControllerKind.Pi).Run(days: 4);
        var voyage = new Voyage(Trips.Of(-20, 10), ControllerKind.Mpc);
        var samples = voyage.Sail(TimeSpan.FromDays(4)).ToList();

        Assert.InRange(voyage.Summary.EnergyKwh / reference.EnergyKwh, 0.8, 0.93);
        Assert.All(samples.Chunk(180), hours => Assert.Contains(hours, sample => sample[Channel.EvaporatorFan] > 0));
    }

    [Fact]
    public void The_observer_follows_a_cargo_that_it_cannot_measure()
    {
        var voyage = new Voyage(Trips.Of(-18, 20) with { CargoKg = 23_000 }, ControllerKind.Mpc);
        voyage.Controller.SetpointC = -24;
        var errors = voyage.Sail(TimeSpan.FromDays(3))
            .Select(sample => sample[Channel.CargoEstimateC]!.Value - voyage.Truth.CargoC).ToList();

        Assert.Equal(-24, voyage.Truth.CargoC, tolerance: 0.4);
        Assert.InRange(errors.Max(Math.Abs), 0, 0.7);
        Assert.InRange(Math.Abs(errors[^1]), 0, 0.25);
    }

    [Fact]
    public void At_full_speed_the_dynamic_unit_gives_what_the_steady_model_says()
    {
        var scenario = Trips.Of(-10, 38) with { Individual = false, Weather = new Models.Weather.DailySine(38, 0) };
        var voyage = new Voyage(scenario, ControllerKind.Pi);
        voyage.Controller.SetpointC = -29;
        voyage.Run(days: 0.1);
        var plant = voyage.Truth;
        var steady = new SteadyCycle(UnitProfile.StarCool).Settle(110, 2, 2, plant.AirC, 38);

        Assert.Equal(110, plant.Actuators.CompressorHz);
        var netCoolingW = (plant.Parts.Fans.Draught.StreamWPerK * (plant.AirC - plant.SupplyC)) - (0.8 * 940);
        Assert.Equal(steady.NetCoolingW, netCoolingW, tolerance: 0.04 * steady.NetCoolingW);
        Assert.Equal(steady.PowerW, plant.PowerW, tolerance: 0.04 * steady.PowerW);
    }

    [Fact]
    public void A_drifting_supply_sensor_does_not_move_frozen_cargo()
    {
        var scenario = Trips.Of(-20, 20) with { Faults = [InjectedFault.Parse("sensor-supply:3@0.5")] };
        var trip = new Voyage(scenario, ControllerKind.Mpc).Run(days: 2);

        Assert.InRange(trip.CargoMaxC, -20, -19.6);
    }

    [Fact]
    public void A_planner_that_finds_no_plan_leaves_the_cargo_to_PI()
    {
        var controller = new UnitController(UnitProfile.StarCool, ControllerKind.Mpc, -20, new BranchAndBound(mostPivots: 3));
        var trip = new Voyage(Trips.Of(-20, 25), controller).Run(days: 1);

        Assert.Contains("no plan", controller.FallbackReason);
        Assert.InRange(trip.AirMaxC, -20, -19.3);
    }

    [Theory]
    [InlineData("return_c", true)]
    [InlineData("supply_c", false)]
    [InlineData("ambient_c", false)]
    [InlineData("suction_c", false)]
    [InlineData("suction_bar", false)]
    [InlineData("discharge_bar", false)]
    [InlineData("liquid_c", false)]
    public void The_cargo_is_held_when_any_one_sensor_stops_answering(string channel, bool fallsBack)
    {
        var unit = new SimulatedUnit(Trips.Of(-20, 25));
        var controller = new UnitController(UnitProfile.StarCool, ControllerKind.Mpc, -20);
        while (unit.Time < Trips.Start.AddHours(36))
        {
            var readings = unit.Read();
            if (unit.Time > Trips.Start.AddHours(6))
            {
                readings[ChannelInfo.Named(channel)!.Channel] = null;
            }

            unit.Apply(controller.Step(readings));
            unit.AdvanceTo(unit.Time + UnitController.Period);
        }

        Assert.Equal(-20, unit.Truth.CargoC, tolerance: 0.6);
        Assert.Equal(fallsBack, controller.FallbackReason is not null);
    }

    [Fact]
    public void Any_values_that_sensors_may_give_leave_commands_that_a_unit_can_follow()
    {
        var (random, healthy) = (new SeededRandom(3), new SimulatedUnit(Trips.Of(-20, 25)).Read());
        var controller = new UnitController(UnitProfile.StarCool, ControllerKind.Mpc, -20);
        var readings = healthy;
        for (var step = 0; step < 40_000; step++)
        {
            var info = ChannelInfo.All[random.Below(ChannelInfo.Count)];
            double?[] wild = [info.Minimum, info.Maximum, null, random.Between(info.Minimum, info.Maximum)];
            readings = (step % 200 == 0 ? healthy : readings) with { Time = Trips.Start + (step * UnitController.Period) };
            readings[info.Channel] = step % 5 == 0 ? wild[random.Below(wild.Length)] : readings[info.Channel];
            controller.SetpointC = step % 2000 == 0 ? random.Between(Setpoint.MinimumC, Setpoint.MaximumC) : controller.SetpointC;
            var commands = controller.Step(readings);

            Assert.InRange(commands.CompressorHz, 0, 110);
            Assert.All([commands.ExpansionPct, commands.EconomizerPct, commands.HeaterPct], pct => Assert.InRange(pct, 0, 100));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void Chilled_cargo_is_not_frozen_when_the_power_comes_back(double hours)
    {
        var unit = new SimulatedUnit(Trips.Of(0.5, 32));
        var controller = new UnitController(UnitProfile.StarCool, ControllerKind.Mpc, 0.5);
        var (cut, back) = (Trips.Start.AddHours(6), Trips.Start.AddHours(6 + hours));
        var supplyC = new List<double>();
        while (unit.Time < back.AddHours(3))
        {
            var (readings, powered) = (unit.Read(), unit.Time < cut || unit.Time >= back);
            readings[Channel.Mains] = powered ? 1 : 0;
            var commands = controller.Step(readings);
            unit.Apply(powered ? commands : default);
            unit.AdvanceTo(unit.Time + UnitController.Period);
            supplyC.AddRange(unit.Time > back ? [unit.Truth.SupplyC] : []);
        }

        // No colder than in an ordinary pulse of the compressor.
        Assert.InRange(supplyC.Min() - 0.5, -2.5, 0);
    }

    [Fact]
    public void The_compressor_keeps_its_shortest_run_and_rest()
    {
        var unit = new SimulatedUnit(Trips.Of(5, 12));
        var controller = new UnitController(UnitProfile.StarCool, ControllerKind.Pi, 5);
        var switches = new List<DateTimeOffset>();
        while (unit.Time < Trips.Start.AddDays(1))
        {
            var commands = controller.Step(unit.Read());
            if (commands.CompressorHz > 0 != (switches.Count % 2 == 1))
            {
                switches.Add(unit.Time);
            }

            unit.Apply(commands);
            unit.AdvanceTo(unit.Time + UnitController.Period);
        }

        Assert.InRange(switches.Count, 20, 300);
        Assert.All(switches.Zip(switches.Skip(1)).Index(), span =>
            Assert.True((span.Item.Second - span.Item.First).TotalSeconds >= (span.Index % 2 == 0 ? 30 : 120)));
    }

    [Fact]
    public void A_forecast_of_heat_makes_the_planner_cool_ahead()
    {
        static (double CargoC, int Plans) AtNoonOfTheSecondDay(Func<int, double> ambientC)
        {
            var voyage = new Voyage(Trips.Of(-20, 20) with { Weather = new Models.Weather.DailySine(20, 0) }, ControllerKind.Mpc);
            voyage.Controller.Forecast = new Forecast(Trips.Start, 3600, [.. Enumerable.Range(0, 73).Select(ambientC)]);
            return (voyage.Run(days: 37 / 24.0).CargoEndC, voyage.Controller.PlansOnForecast);
        }

        var (beforeHeat, plans) = AtNoonOfTheSecondDay(hour => hour <= 36 ? 20 : 40);
        var (beforeCold, _) = AtNoonOfTheSecondDay(hour => hour <= 36 ? 20 : 0);

        Assert.InRange(plans, 37, 50);
        Assert.True(beforeHeat < beforeCold - 0.1, $"{beforeHeat} °C before heat, and {beforeCold} °C before cold.");
    }
}
