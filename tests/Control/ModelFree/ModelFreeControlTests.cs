using System.Text.Json;
using Reefer.Control.ModelFree;
using Reefer.Control.Tests.Sensors;
using Reefer.Control.Tuning;
using Reefer.Control.Voyages;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Numerics;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Messages.TuningSets;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests.ModelFree;

public class ModelFreeControlTests
{
    private static readonly UnitProfile Type = UnitProfile.StarCool;

    // The controller is told of the built-in unit, whatever the plant is.
    [Theory]
    [InlineData("mfac-siso", -20, 30, 1, 1)]
    [InlineData("mfac-mimo", -29, 38, 1, 1)]
    [InlineData("mfac-mimo", -18, -10, 1, 1)]
    [InlineData("mfac-siso", -20, 30, 0.7, 2.5)]
    [InlineData("mfac-mimo", -20, 30, 0.75, 0.22)]
    public void Frozen_cargo_is_held_by_a_unit_of_unknown_size(string name, double setpointC, double ambientC, double swept, double valve)
    {
        var (stages, coil) = (Type.Compressor, Type.Evaporator);
        var built = Type with
        {
            Compressor = stages with { FirstStageM3 = stages.FirstStageM3 * swept, SecondStageM3 = stages.SecondStageM3 * swept },
            Evaporator = coil with { ValveM2 = coil.ValveM2 * valve },
        };
        var controller = new UnitController(Type, ControllerNames.Parse(name), setpointC);

        var voyage = new Voyage(Trips.Of(setpointC, ambientC) with { Profile = built }, controller);

        Assert.All(voyage.Sail(TimeSpan.FromHours(8)).Select(_ => controller.Notices), Assert.Empty);
        var trip = voyage.Summary;
        Assert.InRange(trip.CargoEndC - setpointC, -0.25, 0.25);
        Assert.InRange(trip.AirMaxC - setpointC, 0, 2);
        Assert.InRange(trip.CompressorStarts, 1, 24);
    }

    [Theory]
    [InlineData("mfac-siso", 5, 30)]
    [InlineData("mfac-mimo", 0.5, 12)]
    [InlineData("mfac-mimo", 13, -20)]
    public void Chilled_cargo_gets_supply_air_at_its_set_point_by_cooling_or_heating(string name, double setpointC, double ambientC)
    {
        var voyage = new Voyage(Trips.Of(setpointC, ambientC), ControllerNames.Parse(name));
        var samples = voyage.Sail(TimeSpan.FromHours(8)).Skip(120).ToList();

        Assert.Equal(setpointC, samples.Average(sample => sample[Channel.SupplyC])!.Value, tolerance: 0.25);
        Assert.InRange(voyage.Summary.SupplyMinC, setpointC - 1.5, setpointC);
    }

    // The coil rests dry. Were the sound pressure sensor held back for that, the coil would seem flooded, and be pumped empty.
    [Fact]
    public void A_first_feed_that_is_far_too_lean_is_not_answered_with_more_speed()
    {
        var built = Type with { Evaporator = Type.Evaporator with { ValveM2 = Type.Evaporator.ValveM2 * 0.22 } };
        var controller = new UnitController(Type, ControllerKind.MfacMimo, 4);

        var samples = new Voyage(Trips.Of(4, 30, seed: 15) with { Profile = built }, controller).Sail(TimeSpan.FromHours(1));

        Assert.All(samples, sample => Assert.InRange(sample[Channel.CompressorHz]!.Value, 0, 25));
        Assert.Empty(controller.Notices);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(-0.5)]
    public void A_pressure_sensor_that_is_wrong_is_still_named(double offsetBar)
    {
        var failure = new SensorFailure(Channel.SuctionBar, FailureMode.Jump, offsetBar, Trips.Start.AddHours(1));
        var voyage = new Voyage(Trips.Of(-20, 25), ControllerKind.MfacMimo) { Wiring = readings => failure.Apply(readings) };

        Assert.InRange(voyage.Run(days: 0.125).AirMaxC, -20, -18.5);
        Assert.Equal("sensor-suction-pressure", Assert.Single(voyage.Controller.Notices).Kind);
    }

    [Fact]
    public void A_warm_load_is_pulled_down_nearly_as_fast_as_with_a_model()
    {
        static double FallK(ControllerKind kind) => 15 - new Voyage(Trips.Of(2, 30) with { CargoStartC = 15 }, kind).Run(0.125).CargoEndC;

        Assert.InRange(FallK(ControllerKind.MfacMimo) / FallK(ControllerKind.Pi), 0.85, 1.1);
    }

    [Theory]
    [InlineData("supply_c")]
    [InlineData("return_c")]
    [InlineData("suction_c")]
    [InlineData("suction_bar")]
    [InlineData("discharge_bar")]
    public void The_cargo_is_held_when_any_one_sensor_stops_answering(string channel)
    {
        var voyage = new Voyage(Trips.Of(-20, 30), ControllerKind.MfacMimo)
        {
            Wiring = readings =>
            {
                var lost = ChannelInfo.Named(channel)!.Channel;
                readings[lost] = readings.Time > Trips.Start.AddHours(1) ? null : readings[lost];
                return readings;
            },
        };

        Assert.InRange(voyage.Run(days: 0.25).AirMaxC, -20, -19);
    }

    [Fact]
    public void A_programs_limit_on_the_supply_air_is_kept_and_the_loops_take_over_again_afterwards()
    {
        var voyage = new Voyage(Trips.Of(13, 30), ControllerKind.MfacSiso);
        voyage.Run(days: 0.1);
        voyage.Controller.Goal = new Goal(13) { IsSupplyLimitBinding = true };
        voyage.Run(days: 0.1);
        Assert.NotNull(voyage.Controller.CoolingRequestW);
        voyage.Controller.Goal = new Goal(13);

        var trip = voyage.Run(days: 0.1);

        Assert.Null(voyage.Controller.CoolingRequestW);
        Assert.InRange(trip.SupplyMinC, 13 - CargoLimits.SupplyBelowK, 13);
        Assert.InRange(trip.AirMaxC, 13, 15);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Any_values_that_sensors_may_give_leave_finite_commands(bool isCoupled)
    {
        var (random, healthy) = (new SeededRandom(3), new SimulatedUnit(Trips.Of(-20, 25)).Read());
        var control = new ModelFreeControl(Type.Compressor, Models.Refrigerants.Refrigerant.Named(Type.Refrigerant), isCoupled);
        var (readings, goal, running) = (healthy, new Goal(-25), 0);
        healthy[Channel.CompressorHz] = 30;
        for (var step = 0; step < 40_000; step++)
        {
            var info = ChannelInfo.All[random.Below(ChannelInfo.Count)];
            double?[] wild = [info.Minimum, info.Maximum, null, random.Between(info.Minimum, info.Maximum)];
            readings = (step % 100 == 0 ? healthy : readings) with { Time = Trips.Start + (step * UnitController.Period) };
            readings[info.Channel] = step % 3 == 0 ? wild[random.Below(wild.Length)] : readings[info.Channel];
            goal = step % 2000 == 0 ? new Goal(random.Between(-30, 0)) : goal;
            var commands = control.Step(readings, goal, null, -20, mustRest: false, stepS: 5);
            running += commands.CompressorHz > 0 ? 1 : 0;

            Assert.InRange(commands.CompressorHz, 0, 110.001);
            Assert.All([commands.ExpansionPct, commands.EconomizerPct, commands.HeaterPct], pct => Assert.InRange(pct, 0, 100.001));
        }

        Assert.InRange(running, 2000, 40_000);
    }

    [Theory]
    [InlineData("mfac-siso", 1.2, "tuning-kept")]
    [InlineData("mfac-siso", 0.05, "tuning-rolled-back")]
    [InlineData("pi", 0.05, null)]
    public void A_tuning_is_kept_once_the_loops_have_run_on_it_without_hunting(string name, double responseShare, string? verdict)
    {
        LoopTuning Scaled(LoopTuning loop) => loop with { ResponseK = loop.ResponseK * responseShare };
        var law = BuiltInLaws.Siso;
        var tuning = new ControlTuning
        {
            Loops = new() { Siso = law with { Temperature = Scaled(law.Temperature), Superheat = Scaled(law.Superheat) } },
        };
        var (voyage, probation) = (new Voyage(Trips.Of(-20, 30), ControllerNames.Parse(name)), new Probation());
        Assert.Null(tuning.Problem());
        probation.Take(probation.Offered(tuning, version: 1), Trips.Start);

        var told = voyage.Sail(TimeSpan.FromHours(26)).Select(sample =>
        {
            voyage.Controller.Tuning = probation.InForce;
            return probation.Follow(sample, voyage.Controller);
        }).FirstOrDefault(one => one is not null);

        Assert.Equal(verdict, told?.Kind);
        Assert.InRange(voyage.Summary.CargoMaxC, -20, -19.5);
    }

    [Fact]
    public void A_tuning_out_of_range_is_refused_by_its_key()
    {
        static string? Problem(LoopsTuning loops) =>
            JsonSerializer.Deserialize<ControlTuning>(JsonSerializer.Serialize(new { loops }, Json.Options), Json.Options)!.Problem();
        var mimo = BuiltInLaws.Mimo;

        Assert.Null(Problem(new() { Siso = BuiltInLaws.Siso, Mimo = mimo, EconomizerShare = 1 }));
        Assert.StartsWith("tuning.loops.siso has no coupling_k", Problem(new() { Siso = mimo }));
        Assert.StartsWith("tuning.loops.economizer_share must be", Problem(new() { EconomizerShare = 2 }));
        Assert.StartsWith(
            "tuning.loops.mimo.superheat.response_k must be from 0.05 to 50",
            Problem(new() { Mimo = mimo with { Superheat = mimo.Superheat with { ResponseK = 0 } } }));
    }

    [Theory]
    [InlineData("""{"loops": {"siso": {"adaptation": 0.1}}}""")]
    [InlineData("""{"loops": {"siso": {"temperature": null, "superheat": null, "adaptation": 0.1}}}""")]
    [InlineData("""{"loops": {"gain": 1}}""")]
    public void A_tuning_with_a_part_missing_or_unknown_is_refused(string json) =>
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<ControlTuning>(json, Json.Options));

    [Fact]
    public void A_profile_selects_its_controller_unless_another_is_asked_for()
    {
        var profile = Type with { Controller = "mfac-mimo" };

        Assert.Equal(("mfac-mimo", "pi"), (UnitControllers.Choose(profile, null), UnitControllers.Choose(profile, "pi")));
        var refusal = Assert.Throws<BadInputException>(() => UnitControllers.Choose(Type with { Controller = "fuzzy" }, null));
        Assert.Contains("\"fuzzy\" is not a controller", refusal.Message);
    }
}
