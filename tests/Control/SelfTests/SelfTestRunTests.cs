using Reefer.Control.SelfTests;
using Reefer.Control.Voyages;
using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests.SelfTests;

public sealed class SelfTestRunTests
{
    private const double SettlingH = 6;

    [Theory]
    [InlineData("bacon", 5_000, 30, "mpc")]
    [InlineData("bacon", 20_000, 5, "pi")]
    [InlineData("bananas", 20_000, 25, "mpc")]
    public void A_test_of_every_part_ends_in_about_an_hour_and_spares_the_cargo(string name, double kg, double ambientC, string kind)
    {
        var cargo = CargoType.Named(name)!;
        var voyage = Settled(Trips.Of(cargo.SetpointC, ambientC).Carrying(cargo) with { CargoKg = kg }, kind);
        var beforeC = voyage.Truth.CargoC;

        var (run, samples) = Test(voyage, [.. SelfTest.AllParts]);

        Assert.True(run.Result!.Kind == "self-test", run.Result.Text);
        Assert.InRange(samples.Count, 15, 65);
        Assert.InRange(voyage.Truth.CargoC - beforeC, -0.25, 0.1);
        Assert.InRange(samples.Count(sample => sample[Channel.HeaterPct] == 40), 5, 7);
        Assert.All(samples, sample => Assert.True(sample[Channel.ReturnC] <= cargo.SetpointC + CargoLimits.AirAboveK + 0.1));
    }

    [Theory]
    [InlineData(SelfTest.Compressor)]
    [InlineData(SelfTest.Fans)]
    [InlineData(SelfTest.Sensors)]
    public void The_heater_stays_off_unless_it_is_named(string part)
    {
        var (run, samples) = Test(Settled(Trips.Of(-20, 20), "pi"), part);

        Assert.Equal("self-test", run.Result!.Kind);
        Assert.All(samples, sample => Assert.Equal(0, sample[Channel.HeaterPct]));
        Assert.Equal(part != SelfTest.Compressor, samples.Exists(sample => sample[Channel.EvaporatorFan] == 2));
    }

    [Fact]
    public void A_weak_heater_shows_in_the_samples()
    {
        static double HeatingW(params InjectedFault[] faults) =>
            Test(Settled(Trips.Of(-20, 20) with { Faults = faults }, "pi"), SelfTest.Heater).Samples
                .Where(sample => sample[Channel.HeaterPct] == 40).TakeLast(3).Average(sample => sample[Channel.PowerW]!.Value);

        Assert.True(HeatingW(InjectedFault.Parse("heater:0.5@0")) < HeatingW() - 500);
    }

    [Fact]
    public void The_compressor_is_not_run_where_it_would_chill_the_cargo()
    {
        var voyage = Settled(Trips.Of(13.3, 13).Carrying(CargoType.Named("bananas")!), "pi");
        voyage.Controller.Goal = new Goal(13.3) { LowestSupplyC = 12.9 };

        var (run, _) = Test(voyage, SelfTest.Compressor);

        Assert.Equal("self-test-refused", run.Result!.Kind);
        Assert.Contains("12.9 °C", run.Result.Text);
    }

    [Theory]
    [InlineData("mains", 0.0, "power is off")]
    [InlineData("defrost", 1.0, "defrosting")]
    [InlineData("door", 1.0, "door is open")]
    [InlineData("return_c", -17.9, "too far from its set point")]
    [InlineData("supply_c", null, "no reading")]
    public void What_the_cargo_cannot_bear_holds_a_test_back_and_ends_one_that_runs(string channel, double? value, string reason)
    {
        var (waiting, running) = (Asked(), Asked());
        Sample Unsafe(double minutes)
        {
            var readings = Safe(minutes);
            readings[ChannelInfo.All.Single(info => info.Name == channel).Channel] = value;
            return readings;
        }

        Assert.Null(waiting.Step(Unsafe(0), new Goal(-20), []));
        Assert.Contains(reason, waiting.Describe());
        Assert.Null(waiting.Step(Unsafe(120), new Goal(-20), []));
        Assert.NotNull(running.Step(Safe(0), new Goal(-20), []));
        Assert.Null(running.Step(Unsafe(1), new Goal(-20), []));

        Assert.Equal(("self-test-refused", "self-test-aborted"), (waiting.Result!.Kind, running.Result!.Kind));
        Assert.All([waiting.Result.Text, running.Result.Text], text => Assert.Contains(reason, text));
    }

    [Fact]
    public void It_does_not_start_ahead_of_an_announced_cut_or_in_a_cold_treatment()
    {
        var (cut, treated) = (Asked(), Asked());

        Assert.Null(cut.Step(Safe(0), new Goal(-20), [new PowerCut(Trips.Start.AddHours(2), Trips.Start.AddHours(5))]));
        Assert.Null(treated.Step(Safe(0), new Goal(-20) { IsTreating = true }, []));

        Assert.Contains("power cut is announced", cut.Describe());
        Assert.Contains("cold treatment", treated.Result!.Text);
    }

    [Fact]
    public void A_compressor_that_does_not_start_ends_it()
    {
        var run = Asked();

        run.Step(Safe(0), new Goal(-20), []);
        run.Step(Safe(11), new Goal(-20), []);

        Assert.Contains("does not keep running", run.Result!.Text);
    }

    private static SelfTestRun Asked() => new(new SelfTest([SelfTest.Compressor]), UnitProfile.StarCool);

    private static Sample Safe(double minutes) => new(Trips.Start.AddMinutes(minutes))
    {
        [Channel.SupplyC] = -21,
        [Channel.ReturnC] = -20,
        [Channel.EvaporatorFan] = 1,
        [Channel.CompressorHz] = 0,
    };

    private static Voyage Settled(Scenario scenario, string kind)
    {
        var voyage = new Voyage(scenario, ControllerNames.Parse(kind));
        voyage.Run(SettlingH / 24);
        return voyage;
    }

    private static (SelfTestRun Run, List<Sample> Samples) Test(Voyage voyage, params string[] parts)
    {
        var run = voyage.Controller.SelfTest = new SelfTestRun(new SelfTest(parts), UnitProfile.StarCool);
        return (run, [.. voyage.Sail(TimeSpan.FromHours(4)).TakeWhile(_ => run.Result is null).Where(_ => run.HasBegun)]);
    }
}
