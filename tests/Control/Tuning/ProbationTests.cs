using System.Text.Json;
using Reefer.Control.Tuning;
using Reefer.Control.Voyages;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests.Tuning;

public sealed class ProbationTests
{
    private static readonly ControlTuning Hunting = new() { ChilledGainWPerK = 3000, ChilledIntegralS = 120 };

    private static readonly ControlTuning Mild = new() { FrozenGainWPerK = 2000, ChilledGainWPerK = 850, SuperheatGainPerK = 0.06 };

    [Theory]
    [InlineData(13, 30, 1)]
    [InlineData(2, 10, 2)]
    [InlineData(6, 20, 3)]
    public void A_tuning_that_makes_the_loop_hunt_is_rolled_back(double setpointC, double ambientC, long seed)
    {
        var trial = new TunedVoyage(Trips.Of(setpointC, ambientC, seed), Hunting);

        var verdict = trial.Sail(hours: 12);

        Assert.Equal("tuning-rolled-back", verdict?.Kind);
        Assert.Contains("against", verdict!.Text);
        Assert.Equal(ControlTuning.BuiltIn, trial.Voyage.Controller.Tuning);
        Assert.True(trial.Probation.State!.Report() is { Version: 7, State: TuningReport.RolledBack, Reason: not null });
    }

    // Each changes the weather at a stroke, for good or for some hours, while the tuning is on probation.
    [Theory]
    [InlineData(-18, 35, 5, 3, 99)]
    [InlineData(-18, 5, 38, 2, 5)]
    [InlineData(13, 35, 5, 3, 99)]
    [InlineData(13, 10, 40, 2, 5)]
    [InlineData(2, 8, 38, 6, 99)]
    public void A_harmless_tuning_is_kept_through_a_change_of_weather(double setpointC, double beforeC, double afterC, int fromH, int toH)
    {
        // Chilled cargo in cold weather needs only the heater, so a superheat gain would stay on probation.
        var tuning = setpointC < 0 ? Mild with { ChilledGainWPerK = null } : new ControlTuning { ChilledGainWPerK = 850 };
        var scenario = Trips.Of(setpointC, beforeC, seed: fromH).AtSea() with { Weather = new Front(beforeC, afterC, fromH, toH) };
        var trial = new TunedVoyage(scenario, tuning);

        Assert.Equal("tuning-kept", trial.Sail(hours: 48)?.Kind);
        Assert.Equal(tuning, trial.Voyage.Controller.Tuning);
    }

    [Fact]
    public void A_load_that_no_tuning_can_hold_is_not_blamed_on_the_new_one()
    {
        var scenario = Trips.Of(-25, 42) with { CargoStartC = 0 };
        var trial = new TunedVoyage(scenario, new ControlTuning { FrozenGainWPerK = 2000 });

        Assert.Null(trial.Sail(hours: 12));

        Assert.True(trial.Probation.State!.Trial!.Reference!.AirK > 1);
    }

    [Fact]
    public void A_probation_goes_on_from_its_saved_state()
    {
        var trial = new TunedVoyage(Trips.Of(13, 30), Hunting);
        UnitEvent? verdict = null;
        for (var start = 0; start < 6 && verdict is null; start++)
        {
            var saved = JsonSerializer.Serialize(trial.Probation.State, Json.Options);
            trial.Probation = new Probation(JsonSerializer.Deserialize<TuningState>(saved, Json.Options));
            verdict = trial.Probation.Resume(Trips.Start) ?? trial.Sail(hours: 3);
        }

        Assert.Contains("Control was worse", verdict!.Text);
    }

    [Fact]
    public void Gains_are_not_proven_while_their_loop_is_idle()
    {
        var trial = new TunedVoyage(Trips.Of(-18, 30), Hunting);

        Assert.Null(trial.Sail(hours: 28));

        Assert.True(trial.Probation.State!.Trial!.Served is { Chilled: 0, Frozen: >= 24 * 60 });
    }

    [Fact]
    public void A_tuning_on_probation_is_never_what_a_later_one_falls_back_to()
    {
        var probation = new Probation(new TuningState(1, Mild));
        probation.Take(probation.Offered(Hunting, 2), Trips.Start);

        Assert.Equal(Mild, probation.Offered(Hunting with { ChilledIntegralS = 130 }, 3).Proven);
        Assert.Equal(new TuningState(3, ControlTuning.BuiltIn), probation.Offered(new ControlTuning(), 3));
    }

    [Fact]
    public void The_worst_tuning_does_not_take_the_supply_air_under_its_limit()
    {
        var voyage = new Voyage(Trips.Of(13, 30), ControllerKind.Pi);
        voyage.Controller.Goal = new Goal(13) { IsSupplyLimitBinding = true };
        voyage.Controller.Tuning = Hunting with { SuperheatGainPerK = 0.12 };

        Assert.InRange(voyage.Run(days: 0.5).SupplyMinC, 13 - CargoLimits.SupplyBelowK, 13);
    }

    [Fact]
    public void The_cargos_band_can_be_narrowed_and_never_widened()
    {
        static VoyageSummary With(double? bandK)
        {
            var voyage = new Voyage(Trips.Of(-18, 30) with { CargoKg = 3000 }, ControllerKind.Mpc);
            voyage.Controller.Tuning = new ControlTuning { CargoBandK = bandK };
            return voyage.Run(days: 0.5);
        }

        var (usual, narrow) = (With(null), With(0.1));

        Assert.True(narrow.CargoMaxC < usual.CargoMaxC, $"{narrow} against {usual}");
        Assert.Equal(usual, With(5));
        Assert.Contains("cargo_band_k", new ControlTuning { CargoBandK = CargoLimits.CargoBandK + 0.01 }.Problem());
    }

    private sealed record Front(double BeforeC, double AfterC, int FromH, int ToH) : IWeather
    {
        public double AmbientC(double elapsedS) => elapsedS / 3600 is var hours && hours >= FromH && hours < ToH ? AfterC : BeforeC;

        public Position? PositionAt(double elapsedS) => null;
    }

    private sealed class TunedVoyage
    {
        public TunedVoyage(Scenario scenario, ControlTuning tuning)
        {
            Voyage = new Voyage(scenario, ControllerKind.Pi);
            Voyage.Run(days: 1.0 / 24);
            Probation.Take(Probation.Offered(tuning, version: 7), Trips.Start);
        }

        public Voyage Voyage { get; }

        public Probation Probation { get; set; } = new();

        public UnitEvent? Sail(int hours) => Voyage.Sail(TimeSpan.FromHours(hours)).Select(Follow).FirstOrDefault(told => told is not null);

        private UnitEvent? Follow(Sample sample)
        {
            var verdict = Probation.Follow(sample, Voyage.Controller);
            Voyage.Controller.Tuning = Probation.InForce;
            return verdict;
        }
    }
}
