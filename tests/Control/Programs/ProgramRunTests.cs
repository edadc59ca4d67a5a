using Reefer.Control.Programs;
using Reefer.Control.Voyages;
using Reefer.Models.Hold;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests.Programs;

public sealed class ProgramRunTests
{
    private static readonly CargoProgram Schedule = new(CargoProgram.Schedule) { Steps = [new(10, 24), new(7, 12, 6), new(-18)] };

    private static readonly CargoProgram Treatment =
        new(CargoProgram.ColdTreatment) { LimitC = 1.67, Days = 2, LowestSupplyC = -1.5, SetpointC = 5 };

    [Fact]
    public void A_frozen_program_is_held_on_return_air_even_where_a_set_point_would_count_as_chilled() =>
        Assert.False(new ProgramRun(new(CargoProgram.Frozen) { SetpointC = -3 }, Trips.Start).Goal.IsChilled);

    [Fact]
    public void A_schedule_steps_on_by_its_hours_and_never_back()
    {
        var run = new ProgramRun(Schedule, Trips.Start);
        (string?, double, bool) At(double hours) =>
            (run.Follow(new Sample(Trips.Start.AddHours(hours)))?.Kind, run.Goal.SetpointC, run.Goal.IsChilled);

        Assert.Equal((null, 10, true), At(23.9));
        Assert.Equal(("program-step", 7, true), At(24));
        Assert.Equal(6, run.Goal.LowestSupplyC);
        Assert.Equal((null, 7, true), At(-400_000));
        Assert.Equal(("program-step", -18, false), At(36));
        Assert.Equal((null, -18, false), At(9000));
    }

    [Theory]
    [InlineData(-30, 7)]
    [InlineData(30, 10)]
    public void A_schedule_with_a_start_is_joined_where_it_stands(double startH, double setpointC) =>
        Assert.Equal(setpointC, new ProgramRun(Schedule with { Start = Trips.Start.AddHours(startH) }, Trips.Start).Goal.SetpointC);

    [Fact]
    public void A_corrected_treatment_keeps_its_clock_unless_its_readings_break_the_new_limit()
    {
        var run = new ProgramRun(Treatment, Trips.Start);
        run.Follow(new Sample(Trips.Start) { [Channel.Cargo1C] = 1.5, [Channel.Cargo2C] = 1, [Channel.Cargo3C] = 1 });

        Assert.Equal(Trips.Start, run.ContinuedAs(Treatment with { Days = 18 })?.State.Clock.Since);
        Assert.Null(run.ContinuedAs(Treatment with { LimitC = 1.11 }));
        Assert.Null(run.ContinuedAs(Schedule));
    }

    [Theory]
    [InlineData("mpc", 32, 24_000)]
    [InlineData("pulsed", 15, 8_000)]
    public void A_cold_treatment_is_met_without_a_restart_and_the_cargo_then_carried_warmer(string kind, double ambientC, double kg)
    {
        var scenario = Trips.Of(5, ambientC, seed: 3).AtSea().Carrying(CargoType.Named("citrus")!);
        var voyage = new Voyage(scenario with { CargoKg = kg, CargoStartC = 2.5, HasThreeProbes = true }, ControllerNames.Parse(kind));
        var run = new ProgramRun(Treatment, Trips.Start);

        var samples = Sail(voyage, run, days: 4);

        Assert.NotNull(run.State.Clock.Met);
        Assert.Equal(0, run.State.Clock.Restarts);
        var treated = samples.Where(sample => sample.Time < run.State.Clock.Met).ToList();
        Assert.InRange(treated.Count(sample => sample[Channel.EvaporatorFan] == 2), 0.95 * treated.Count, treated.Count);
        Assert.InRange(voyage.Summary.CargoMinC, 0, 1.67);
        Assert.InRange(voyage.Summary.SupplyMinC, -1.5, 1);
        Assert.Equal(5, samples[^1][Channel.SetpointC]);
    }

    [Theory]
    [InlineData("pi", 11.3)]
    [InlineData("pulsed", 11.3)]
    [InlineData("mpc", 11.3)]
    [InlineData("mpc", 12.5)]
    public void Every_controller_keeps_a_chilled_programs_supply_air_over_its_limit_and_still_cools(string kind, double lowestC)
    {
        var voyage = new Voyage(Trips.Of(13.3, 25).Carrying(CargoType.Named("bananas")!), ControllerNames.Parse(kind));

        Sail(voyage, new ProgramRun(new(CargoProgram.Chilled) { SetpointC = 13.3, LowestSupplyC = lowestC }, Trips.Start), days: 1);

        Assert.InRange(voyage.Summary.SupplyMinC, lowestC, 13.3);
        Assert.InRange(voyage.Summary.AirMaxC, 13.3, 15.8);
    }

    private static List<Sample> Sail(Voyage voyage, ProgramRun run, double days)
    {
        List<Sample> samples = [];
        voyage.Controller.Goal = run.Goal;
        foreach (var sample in voyage.Sail(TimeSpan.FromDays(days)))
        {
            samples.Add(sample);
            run.Follow(sample);
            voyage.Controller.Goal = run.Goal;
        }

        return samples;
    }
}
