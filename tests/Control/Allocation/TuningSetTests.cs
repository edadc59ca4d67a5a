using Reefer.Control.Allocation;
using Reefer.Control.Loops;
using Reefer.Control.Tuning;
using Reefer.Control.Voyages;
using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Messages.TuningSets;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests.Allocation;

public sealed class TuningSetTests
{
    private static readonly Lazy<AllocationGrid> Chilled = new(() => new Allocator(UnitProfile.StarCool, 2).Search());

    private static ControlTuning ChilledMaps => new() { Allocation = new([Chilled.Value.Map(0)]) };

    [Fact]
    public void A_map_has_110_points_and_none_draws_more_than_the_fixed_rules()
    {
        var grid = Chilled.Value;
        var met = grid.Points.Where(point => point.Rule.IsSafe && point.Rule.CoolingW >= point.DemandW).ToList();

        Assert.Equal(110, grid.Points.Count);
        Assert.Null(grid.Map(0).Problem());
        Assert.InRange(met.Count, 90, 110);
        Assert.All(met, point => Assert.True(point.Best(0).CoolingW >= point.DemandW && point.Best(0).PowerW <= point.Rule.PowerW * 1.001));
    }

    [Fact]
    public void At_the_limit_of_its_capacity_a_map_does_not_weaken_the_unit()
    {
        var unmet = Chilled.Value.Points.Where(point => point.Best(0).CoolingW < point.DemandW).ToList();

        Assert.NotEmpty(unmet);
        Assert.All(unmet, point => Assert.Equal(ValveSettings.Usual, point.Best(0).Setting.Valves));
    }

    [Fact]
    public void Evener_air_costs_power()
    {
        var curve = Chilled.Value.Curve().Skip(1).ToList();

        Assert.All(curve.Zip(curve.Skip(1)), pair => Assert.True(pair.Second.PowerW >= pair.First.PowerW - 1));
        Assert.True(curve[^1].SpreadK < curve[0].SpreadK && curve[^1].PowerW > curve[0].PowerW);
    }

    [Fact]
    public void Maps_save_energy_on_a_unit_that_is_not_their_model_and_pass_for_good_control()
    {
        var (rules, maps) = (Sail(Trips.Of(2, 15), ControlTuning.BuiltIn, 0.5), Sail(Trips.Of(2, 15), ChilledMaps, 0.5));
        var meter = new QualityMeter();
        maps.Samples.ForEach(sample => meter.Observe(sample, new Goal(2), isPlanned: false, isTesting: false));

        Assert.InRange(maps.Summary.EnergyKwh / rules.Summary.EnergyKwh, 0.4, 0.8);
        Assert.Equal(rules.Summary.CargoEndC, maps.Summary.CargoEndC, 0.25);
        Assert.InRange(maps.Summary.SupplyMinC, rules.Summary.SupplyMinC - 0.5, 2);
        Assert.False(meter.Quality.IsSuspectBeside(null));
        Assert.All(maps.Samples.Where(sample => sample[Channel.CompressorHz] > 0), at => Assert.Equal(2, at[Channel.EvaporatorFan]));
    }

    [Fact]
    public void Under_a_map_the_economizer_is_shut_only_where_the_limit_on_supply_air_starves_the_coil()
    {
        static double ShutShare(ControlTuning tuning, ControllerKind kind, double warmK = 0, double days = 0.1) =>
            Sail(Trips.Of(2, 20) with { CargoStartC = 2 + warmK }, tuning, days, kind).Samples
                .Where(sample => sample[Channel.CompressorHz] > 0).Average(sample => sample[Channel.EconomizerPct] == 0 ? 1 : 0);

        // Every run begins with it shut, until the pressures have parted.
        Assert.InRange(ShutShare(ChilledMaps, ControllerKind.Mpc), 0.8, 1);
        Assert.InRange(ShutShare(ChilledMaps, ControllerKind.Mpc, warmK: 8, days: 0.02), 0, 0.2);
        Assert.InRange(ShutShare(ChilledMaps, ControllerKind.Pi), 0, 0.5);
        Assert.InRange(ShutShare(ControlTuning.BuiltIn, ControllerKind.Mpc), 0, 0.5);
    }

    [Fact]
    public void Scheduled_gains_do_not_answer_warm_air_with_a_blast_of_cold()
    {
        var schedule = new GainSchedule(-20, 1, [0, 9000]) { AirGainWPerK = [6000, 6000], AirIntegralS = [600, 600] };
        static double ColdestC(ControlTuning tuning) =>
            Sail(Trips.Of(-20, 20) with { CargoStartC = -19 }, tuning, 0.05).Summary.SupplyMinC;

        Assert.Equal(ColdestC(ControlTuning.BuiltIn), ColdestC(new() { Gains = new([schedule]) }), 1.0);
    }

    [Fact]
    public void A_set_for_other_set_points_changes_nothing() =>
        Assert.Equal(Sail(Trips.Of(-20, 25), ControlTuning.BuiltIn, 0.1).Summary, Sail(Trips.Of(-20, 25), ChilledMaps, 0.1).Summary);

    [Fact]
    public void A_cold_treatment_keeps_its_fast_fans()
    {
        var voyage = new Voyage(Trips.Of(2, 15), ControllerKind.Pi);
        (voyage.Controller.Tuning, voyage.Controller.Goal) = (ChilledMaps, new Goal(2) { IsSteady = true });

        Assert.All(voyage.Sail(TimeSpan.FromHours(2)).Skip(1), sample => Assert.Equal(2, sample[Channel.EvaporatorFan]));
    }

    [Fact]
    public void No_map_keeps_the_condenser_fan_slow_at_a_high_pressure() =>
        Assert.Equal((1, 2), (CondenserFanRule.Next(1, 20_000, 8e5, 1e5, mapped: 1), CondenserFanRule.Next(1, 0, 20e5, 1e5, mapped: 1)));

    [Fact]
    public void Scheduled_gains_keep_their_margin_and_hold_the_air_of_a_leaky_box_closer()
    {
        var lines = new GainTuner(UnitProfile.StarCool, -20).Tune();
        var gains = new GainSchedules([.. lines.Select(line => line.Schedule(withAir: true))]);
        var box = UnitProfile.StarCool.Box;
        var leaky = UnitProfile.StarCool with { Box = box with { WallWPerK = 1.4 * box.WallWPerK } };
        double ErrorK(ControlTuning tuning) => Sail(Trips.Of(-20, 30) with { Profile = leaky }, tuning, 0.25)
            .Samples.Average(sample => Math.Abs(sample[Channel.ReturnC]!.Value + 20));

        Assert.Null(gains.Problem());
        Assert.All(
            lines.SelectMany(line => line.Points, (_, point) => Math.Max(point.Valve.Sensitivity, point.Air.Sensitivity)),
            peak => Assert.InRange(peak, 1, PiDesign.MostSensitivity));
        Assert.InRange(ErrorK(new() { Gains = gains }) / ErrorK(ControlTuning.BuiltIn), 0, 0.7);
    }

    [Fact]
    public void A_table_is_read_between_its_nodes_and_is_level_beyond_them()
    {
        double[] table = [0, 1, 2, 3];
        var map = new AllocationMap(-20, [1000, 2000], [0, 40], table, table, table, table);

        Assert.Equal((1.5, 0, 3), (map.At(table, 1500, 20), map.At(table, -5, -5), map.At(table, 9000, 60)));
    }

    [Fact]
    public void A_planner_that_values_shelf_life_keeps_the_cargo_colder_and_within_its_band()
    {
        VoyageSummary With(double kwhPerDay) => Sail(
            Trips.Of(-20, 20) with { Individual = false }, new() { Quality = new("bacon", kwhPerDay) }, 2, ControllerKind.Mpc).Summary;
        var (thrifty, fresh) = (With(0), With(10_000));

        Assert.InRange(thrifty.CargoMeanC - fresh.CargoMeanC, 0.03, 0.5);
        Assert.True(fresh.EnergyKwh > thrifty.EnergyKwh);
        Assert.InRange(fresh.CargoMinC, -20 - CargoLimits.CargoBandK - 0.02, -20);
    }

    [Theory]
    [InlineData("bananas", 13)]
    [InlineData("bananas", -20)]
    [InlineData("frozen-meat", 2)]
    public void Shelf_life_never_pulls_a_cargo_towards_injury_nor_another_cargo_at_all(string cargo, double setpointC) =>
        Assert.Equal(0, new QualityWeight(cargo, 1000).KwPerK(setpointC, 0.25));

    private static (List<Sample> Samples, VoyageSummary Summary) Sail(
        Scenario plant, ControlTuning tuning, double days, ControllerKind kind = ControllerKind.Pi)
    {
        var voyage = new Voyage(plant, new UnitController(UnitProfile.StarCool, kind, plant.SetpointC) { Tuning = tuning });
        return ([.. voyage.Sail(TimeSpan.FromDays(days))], voyage.Summary);
    }
}
