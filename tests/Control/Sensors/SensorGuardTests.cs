using Reefer.Control.Sensors;
using Reefer.Control.Voyages;
using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Tests.Sensors;

public class SensorGuardTests
{
    private static readonly DateTimeOffset FailsAt = Trips.Start.AddHours(3);

    public static TheoryData<string, string, int> GrossFailures { get; } =
    [
        .. from kind in new SensorSet().All.Select(sensor => sensor.Spec.Kind)
           from failure in ((string Mode, int Jumps)[])
               [("Silent", 0), ("Broken", 0), ("Frozen", 0), ("Jump", 1), ("Jump", -1), ("Spikes", 4)]
           select (kind, failure.Mode, failure.Jumps),
    ];

    [Theory]
    [MemberData(nameof(GrossFailures))]
    public void A_sensor_that_fails_is_named_and_frozen_cargo_stays_safe(string kind, string mode, int jumps)
    {
        var voyage = Failing(Trips.Of(-20, 18, seed: 21), ControllerKind.Mpc, Failure(kind, mode, jumps));
        var trip = voyage.Run(days: 0.4);

        Assert.Equal(kind, Assert.Single(voyage.Controller.Notices).Kind);
        Assert.InRange(trip.CargoMinC + 20, -0.4, 0);
        Assert.InRange(trip.CargoMaxC + 20, 0, 0.4);
        Assert.InRange(trip.AirMaxC + 20, 0, 2.5);
    }

    [Theory]
    [MemberData(nameof(GrossFailures))]
    public void A_sensor_that_fails_is_named_and_chilled_supply_air_stays_over_its_limit(string kind, string mode, int jumps)
    {
        var voyage = Failing(Carrying("citrus", 30, seed: 22), ControllerKind.MpcFansOn, Failure(kind, mode, jumps));

        Assert.InRange(ColdestSupplyC(voyage, hours: 8), voyage.Controller.Goal.LowestSupplyC, 5);
        Assert.Equal(kind, Assert.Single(voyage.Controller.Notices).Kind);
        Assert.Equal(5, voyage.Truth.CargoC, tolerance: 0.5);
    }

    [Theory]
    [InlineData("Silent", 0, "does not answer")]
    [InlineData("Broken", 0, "broken or shorted wire")]
    [InlineData("Frozen", 0, "is stuck")]
    [InlineData("Jump", -1, "K too low")]
    [InlineData("Spikes", 4, "loose contact")]
    public void The_notice_says_what_is_wrong_and_goes_once_the_sensor_is_repaired(string mode, int jumps, string reason)
    {
        var failure = new SensorFailure(Channel.ReturnC, Enum.Parse<FailureMode>(mode), 3 * jumps, FailsAt) { Until = FailsAt.AddHours(3) };
        var voyage = Failing(Trips.Of(-20, 15, seed: 23), ControllerKind.Mpc, failure);
        voyage.Run(days: 5.9 / 24);
        Assert.Contains(reason, Assert.Single(voyage.Controller.Notices).Text, StringComparison.Ordinal);
        Assert.NotNull(voyage.Controller.FallbackReason);

        voyage.Run(days: 0.25);
        Assert.Empty(voyage.Controller.Notices);
        Assert.Null(voyage.Controller.FallbackReason);
    }

    [Theory]
    [InlineData("pi", "Jump", -0.95)]
    [InlineData("pi", "Drift", 2)]
    [InlineData("mpc", "Jump", 0.95)]
    [InlineData("mpc", "Drift", -2)]
    public void A_return_sensor_that_creeps_away_is_voted_out_before_the_cargo_follows_far(string controller, string mode, double sizeK)
    {
        var failure = new SensorFailure(Channel.ReturnC, Enum.Parse<FailureMode>(mode), sizeK, FailsAt);
        var voyage = Failing(Trips.Of(-20, 25, seed: 24), ControllerNames.Parse(controller), failure);
        var trip = voyage.Run(days: 1);

        Assert.Equal("sensor-return", Assert.Single(voyage.Controller.Notices).Kind);
        Assert.InRange(Math.Max(trip.CargoMaxC + 20, -20 - trip.CargoMinC), 0, 0.6);
    }

    [Theory]
    [InlineData("pi")]
    [InlineData("mpc")]
    public void A_sensor_that_is_wrong_from_the_start_is_found(string controller)
    {
        var failure = new SensorFailure(Channel.ReturnC, FailureMode.Jump, -4, Trips.Start);
        var voyage = Failing(Trips.Of(-20, 25, seed: 25), ControllerNames.Parse(controller), failure);

        Assert.InRange(voyage.Run(days: 0.5).CargoMaxC, -20, -19.6);
        Assert.Equal("sensor-return", Assert.Single(voyage.Controller.Notices).Kind);
    }

    [Theory]
    [InlineData("frozen-meat", 0.6)]
    [InlineData("chilled-meat", 1.5)]
    public void With_both_air_sensors_lost_the_suction_gas_holds_the_cargo(string cargo, double withinK)
    {
        var scenario = Carrying(cargo, 30, seed: 26) with { Faults = [new InjectedFault(Fault.Insulation, 0.5, 0, 0)] };
        var voyage = Failing(scenario, ControllerKind.Mpc, Failure("sensor-return", "Silent", 0), Failure("sensor-supply", "Broken", 0));

        Assert.Equal(scenario.SetpointC, voyage.Run(days: 3).CargoEndC, withinK);
        Assert.Equal(["sensor-return", "sensor-supply"], voyage.Controller.Notices.Select(notice => notice.Kind).Order());
    }

    // The last four have coils that rest dry, melt their frost, or lose their refrigerant to a colder condenser.
    [Theory]
    [InlineData("pi", "frozen-fish", 33, 31)]
    [InlineData("mpc", "bacon", 8, 32)]
    [InlineData("pulsed", "citrus", 25, 33)]
    [InlineData("mpc", "bananas", 30, 34)]
    [InlineData("mpc", "apples", 30, 35)]
    [InlineData("mpc-fans-on", "bananas", -2, 36)]
    [InlineData("pi", "grapes", -6, 37)]
    public void A_healthy_noisy_unit_raises_nothing_through_a_pull_down_a_door_a_power_cut_and_defrosts(
        string controller, string cargo, double ambientC, int seed)
    {
        var scenario = Carrying(cargo, ambientC, seed);
        scenario = scenario with
        {
            CargoStartC = scenario.SetpointC + 3,
            DefrostEveryH = 8,
            DoorOpenings = [new Interval(40_000, 900)],
            PowerCuts = [new Interval(90_000, 14_000)],
        };
        var voyage = new Voyage(scenario, ControllerNames.Parse(controller));

        Assert.All(voyage.Sail(TimeSpan.FromDays(2)).Select(_ => voyage.Controller.Notices), Assert.Empty);
    }

    [Theory]
    [InlineData("pi", "bacon")]
    [InlineData("mpc", "bacon")]
    [InlineData("mpc", "citrus")]
    public void Coarse_readings_and_sensors_that_are_not_fitted_raise_nothing(string controller, string cargo)
    {
        static Sample Plain(Sample readings)
        {
            (readings[Channel.EvaporatorC], readings[Channel.LiquidC], readings[Channel.PowerW]) = (null, null, null);
            foreach (var channel in (Channel[])[Channel.ReturnC, Channel.SupplyC, Channel.AmbientC, Channel.SuctionC])
            {
                readings[channel] = Math.Round(2 * readings[channel]!.Value) / 2;
            }

            return readings;
        }

        var voyage = new Voyage(Carrying(cargo, 22, seed: 41), ControllerNames.Parse(controller)) { Wiring = Plain };

        Assert.All(voyage.Sail(TimeSpan.FromDays(2)).Select(_ => voyage.Controller.Notices), Assert.Empty);
    }

    [Theory]
    [InlineData("refrigerant-leak:0.5@0.2")]
    [InlineData("condenser-fouling:0.5@0.2")]
    [InlineData("evaporator-airflow:0.5@0.2")]
    [InlineData("expansion-valve:0.6@0.2")]
    [InlineData("non-condensables:3@0.2+6h")]
    public void A_fault_of_the_machine_is_not_blamed_on_a_sensor(string fault)
    {
        var voyage = new Voyage(Trips.Of(-20, 25, seed: 42) with { Faults = [InjectedFault.Parse(fault)] }, ControllerKind.Pi);
        var kinds = voyage.Sail(TimeSpan.FromDays(1.5)).SelectMany(_ => voyage.Controller.Notices).Select(notice => notice.Kind);

        Assert.DoesNotContain(kinds, kind => kind.StartsWith("sensor", StringComparison.Ordinal));
    }

    private static Scenario Carrying(string name, double ambientC, int seed) =>
        Trips.Of(CargoType.Named(name)!.SetpointC, ambientC, seed).AtSea().Carrying(CargoType.Named(name)!);

    private static SensorFailure Failure(string kind, string mode, int jumps)
    {
        var channel = new SensorSet().All.Single(sensor => sensor.Spec.Kind == kind).Spec.Channel;
        var jump = channel switch
        {
            Channel.ReturnC or Channel.SupplyC => 3,
            Channel.SuctionC or Channel.EvaporatorC => 5,
            Channel.SuctionBar => 0.5,
            Channel.DischargeBar => 4,
            _ => 10,
        };
        return new SensorFailure(channel, Enum.Parse<FailureMode>(mode), jumps * jump, FailsAt);
    }

    private static Voyage Failing(Scenario scenario, ControllerKind kind, params SensorFailure[] failures) =>
        new(scenario, kind) { Wiring = readings => failures.Aggregate(readings, (sample, failure) => failure.Apply(sample)) };

    private static double ColdestSupplyC(Voyage voyage, double hours)
    {
        var coldestC = double.PositiveInfinity;
        while (voyage.Summary.SimulatedS < hours * 3600)
        {
            _ = voyage.Sail(UnitController.Period).Count();
            coldestC = voyage.Truth.Actuators.EvaporatorFan > 0 ? Math.Min(coldestC, voyage.Truth.SupplyC) : coldestC;
        }

        return coldestC;
    }
}
