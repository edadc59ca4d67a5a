using Reefer.Control.Trucks;
using Reefer.Control.Voyages;
using Reefer.Models.Simulation;
using Reefer.Models.Trucks;
using Reefer.Models.Weather;
using Reefer.Numerics;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages.TuningSets;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests.Trucks;

public class TruckControlTests
{
    private static readonly TruckProfile Type = TruckProfile.BuiltIn;

    private static readonly Scenario Chamber =
        new(DateTimeOffset.UnixEpoch, 16, new DailySine(25, 0)) { Unit = Type, CargoKg = 100, Individual = true, Seed = 21 };

    [Theory]
    [InlineData(250)]
    [InlineData(700)]
    public void The_load_is_found_within_the_units_tolerances(double loadW)
    {
        var run = Sail(TruckControllers.DirectHybrid, loadW);

        Assert.InRange(run.Skip(60).Average(step => step.LoadW!.Value), 0.88 * loadW, 1.12 * loadW);
    }

    [Fact]
    public void The_direct_hybrid_cycles_at_the_lowest_speed_under_a_light_load_and_runs_on_under_a_heavy_one()
    {
        static IEnumerable<double> Speeds(double loadW) => Sail(TruckControllers.DirectHybrid, loadW).Skip(100)
            .Select(step => Math.Round(60 * step.Drives.CompressorHz)).Distinct().Order();

        Assert.Equal([0, 2500], Speeds(250));
        Assert.Contains(3500, Speeds(750));
        Assert.DoesNotContain(0, Speeds(750));
    }

    [Fact]
    public void The_adaptive_hybrids_fan_follows_the_error_by_its_gain()
    {
        static double Fastest(double gain) => Sail(TruckControllers.AdaptiveHybrid, 250, new() { FanGainPctPerK = gain })
            .Skip(150).Max(step => step.Drives.EvaporatorFan);

        Assert.InRange(Fastest(30) - Fastest(0), 0.2, 0.4);
    }

    [Fact]
    public void Continuous_mpc_holds_the_set_point_with_one_start_on_a_unit_that_is_far_from_its_profile()
    {
        var worn = Type with
        {
            Compressor = Type.Compressor with { DisplacementM3 = 0.75 * Type.Compressor.DisplacementM3 },
            Box = Type.Box with { AirJPerK = 0.6 * Type.Box.AirJPerK },
        };
        var run = Sail(TruckControllers.ContinuousMpc, 400, scenario: Chamber with { Unit = worn }).Skip(150).ToList();

        Assert.All(run, step => Assert.True(Math.Abs(step.AirC - 16) < 0.4 && step.Drives.CompressorHz > 0));
    }

    [Fact]
    public void A_fouled_condenser_on_a_hot_day_is_held_at_the_papers_17_bar()
    {
        var hot = Chamber with { Unit = Type with { Condenser = Type.Condenser with { AirWPerK = 60 } }, Weather = new DailySine(42, 0) };

        Assert.True(Sail(TruckControllers.OnOff, 700, scenario: hot).Max(step => step.DischargePa) > 18e5);
        Assert.InRange(Sail(TruckControllers.ContinuousMpc, 700, scenario: hot).Skip(100).Max(step => step.DischargePa), 16e5, 17.5e5);
    }

    [Theory]
    [InlineData(TruckControllers.OnOff)]
    [InlineData(TruckControllers.DirectHybrid)]
    [InlineData(TruckControllers.ContinuousMpc)]
    public void A_broken_return_sensor_is_told_of_and_the_supply_air_stands_in(string controller)
    {
        var run = Sail(controller, 400, wiring: Broken);

        Assert.All(run, step => Assert.InRange(step.AirC, 14, 18));
        Assert.Equal("sensor-return", Assert.Single(run[^1].Notices).Kind);

        static Sample Broken(Sample sample)
        {
            sample[Channel.ReturnC] = -99;
            return sample;
        }
    }

    [Theory]
    [InlineData(TruckControllers.OnOff, "return", 16)]
    [InlineData(TruckControllers.DirectHybrid, "return", 22)]
    [InlineData(TruckControllers.ContinuousMpc, "return", 8)]
    [InlineData(TruckControllers.DirectHybrid, "return", -55)]
    [InlineData(TruckControllers.DirectHybrid, "supply", 5)]
    public void An_air_sensor_that_sticks_is_told_of_and_neither_steers_nor_trips_the_unit(string controller, string air, double stuckC)
    {
        var run = Sail(controller, 300, wiring: sample =>
        {
            sample[air == "return" ? Channel.ReturnC : Channel.SupplyC] = stuckC;
            return sample;
        });

        Assert.All(run.Skip(180), step => Assert.InRange(step.AirC, 14.3, 17.7));
        Assert.Contains(run[^1].Notices, notice => notice.Kind == $"sensor-{air}");
    }

    [Theory]
    [InlineData(TruckControllers.OnOff, 16)]
    [InlineData(TruckControllers.DirectHybrid, 10)]
    [InlineData(TruckControllers.ContinuousMpc, 2)]
    public void A_programs_limit_on_the_supply_air_is_kept_without_short_cycling(string controller, int mostStarts)
    {
        var loop = new ClosedLoop(Chamber with { SetpointC = 3, Weather = new DailySine(30, 0) }, controller);
        loop.Controller.Goal = new Goal(3) { IsSupplyLimitBinding = true };
        var supplyC = loop.Sail(TimeSpan.FromHours(1)).Select(sample => sample[Channel.SupplyC]!.Value).ToList();

        Assert.InRange(supplyC.Min(), 0.7, 3);
        Assert.InRange(loop.Summary.CompressorStarts, 1, mostStarts);
        Assert.InRange(loop.Summary.AirMaxC, 3, 4.8);
    }

    [Fact]
    public void Whatever_the_readings_the_commands_stay_within_the_units_range()
    {
        var random = new SeededRandom(22);
        foreach (var name in TruckControllers.All)
        {
            var controller = UnitControllers.Create(Type, name, random.Between(-30, 30));
            for (var step = 0; step < 200; step++)
            {
                var sample = new Sample(Chamber.Start.AddSeconds(5 * step));
                foreach (var info in ChannelInfo.All.Where(_ => random.Below(4) > 0))
                {
                    sample[info.Channel] = random.Between(-80, 120);
                }

                var commands = controller.Step(sample);
                Assert.InRange(commands.CompressorHz, 0, 75);
                Assert.InRange(commands.EvaporatorFanPct, 0, 100);
                Assert.InRange(commands.CondenserFanPct, 0, 100);
            }
        }
    }

    [Fact]
    public void On_any_day_each_controller_keeps_chilled_air_in_its_band_without_the_safety_layer()
    {
        var random = new SeededRandom(23);
        foreach (var name in TruckControllers.All.Concat(TruckControllers.All))
        {
            var setpointC = random.Between(0, 18);
            var day = new DailySine(setpointC + random.Between(8, 27), 0);
            var run = Sail(name, loadW: null, scenario: Chamber with { SetpointC = setpointC, Weather = day, Seed = random.Below(1000) });

            Assert.All(run, step => Assert.True(Math.Abs(step.AirC - setpointC) < 1.6 && step.Notices.Count == 0, $"{name}: {step}"));
        }
    }

    [Fact]
    public void A_stuck_return_air_is_kept_from_the_shore()
    {
        var loop = new ClosedLoop(Chamber, TruckControllers.OnOff)
        {
            Wiring = sample =>
            {
                sample[Channel.ReturnC] = 20;
                return sample;
            },
        };
        var sent = loop.Sail(TimeSpan.FromMinutes(30)).Select(sample => sample[Channel.ReturnC]).ToList();

        Assert.Equal((20, null), (sent[0], sent[^1]));
    }

    [Fact]
    public void A_compressor_of_one_speed_runs_all_but_continuous_mpc()
    {
        var simple = Type with { Compressor = Type.Compressor with { SpeedsRpm = [3500], VariableFromRpm = 0 } };
        var loop = new ClosedLoop(Chamber with { Unit = simple, CargoStartC = 20 }, controller: null);
        var speedsHz = loop.Sail(TimeSpan.FromMinutes(20)).Select(sample => sample[Channel.CompressorHz]!.Value);

        Assert.Equal([0, 58.33], speedsHz.Distinct().Order());
        Assert.Throws<BadInputException>(() => UnitControllers.Choose(simple, TruckControllers.ContinuousMpc));
    }

    // Half an hour. The controller has the built-in profile, whatever the unit is.
    private static List<Step> Sail(
        string name, double? loadW, TruckTuning? tuning = null, Scenario? scenario = null, Func<Sample, Sample>? wiring = null)
    {
        scenario ??= Chamber;
        var unit = new TruckUnit(scenario) { ImposedLoadW = loadW is { } fixedW ? _ => fixedW : null };
        var (law, steps) = (new TruckControl(Type, name), new List<Step>());
        var controller = new GuardedController(law, Type.Compressor.Limits(), scenario.SetpointC) { Tuning = new() { Truck = tuning } };
        var loop = new ClosedLoop(scenario, controller, unit)
        {
            Wiring = wiring,
            Stepped = truth => steps.Add(
                new(truth.AirC, Drives.Of(truth.Actuators), unit.Truth.Flows.DischargePa, law.Observer?.LoadW, controller.Notices)),
        };
        Assert.Equal(30, loop.Sail(TimeSpan.FromMinutes(30)).Count());
        return steps;
    }

    private sealed record Step(double AirC, Drives Drives, double DischargePa, double? LoadW, IReadOnlyList<Notice> Notices);
}
