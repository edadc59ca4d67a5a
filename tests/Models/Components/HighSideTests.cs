using Reefer.Models.Components;
using Reefer.Models.Faults;
using Reefer.Models.Refrigerants;
using static Reefer.Models.Tests.Rig;

namespace Reefer.Models.Tests.Components;

public class HighSideTests
{
    [Fact]
    public void A_heated_vessel_follows_the_saturation_line_until_it_is_dry()
    {
        var vessel = new Vessel(R134a, volumeM3: 0.01, wallJPerK: 3000, temperatureC: -20, liquidKg: 0.05);
        var (massKg, energyJ) = (vessel.InitialStates[0].Initial, vessel.InitialStates[1].Initial);

        vessel.Settle(massKg, energyJ + 20_000);
        Assert.True(vessel.LiquidKg > 0);
        Assert.Equal(R134a.SaturatedAt(vessel.TemperatureC).Pressure, vessel.Pressure);

        vessel.Settle(massKg, energyJ + 170_000);
        Assert.Equal(0, vessel.LiquidKg);
        Assert.Equal(R134a.Equation.At(vessel.TemperatureC, massKg / 0.01).Pressure, vessel.Pressure, tolerance: 30);

        vessel.Settle(massKg, energyJ);
        Assert.Equal(-20, vessel.TemperatureC, tolerance: 1e-4);
    }

    [Fact]
    public void A_cylinder_moves_less_against_a_higher_pressure_or_when_worn()
    {
        var (design, inlet) = (Unit.Compressor, R134a.VapourAt(1e5, -20));
        var sound = design.Compress(R134a, design.FirstStageM3, inlet, 3e5, 50);
        var worn = design.Compress(R134a, design.FirstStageM3, inlet, 3e5, 50, wear: 0.2);

        Assert.InRange(sound.MassFlow / (inlet.Density * design.FirstStageM3 * 25), 0.8, 0.95);
        Assert.True(design.Compress(R134a, design.FirstStageM3, inlet, 6e5, 50).MassFlow < sound.MassFlow);
        Assert.Equal(0.8 * sound.MassFlow, worn.MassFlow, 9);
        Assert.True(worn.OutletC > sound.OutletC + 5);
    }

    [Theory]
    [InlineData(50, 3e5, true)]
    [InlineData(0, 3e5, false)]
    [InlineData(0, 0.5e5, true)]
    public void A_stage_passes_gas_when_it_runs_or_the_pressure_falls_along_it_and_accounts_for_every_watt(
        double hz, double outletPa, bool flows)
    {
        var (rig, stage) = (new Rig(), new CompressorStage("stage", Unit.Compressor, R134a, Unit.Compressor.FirstStageM3, Injected()));
        rig.Plug(stage.Suction, source => (source.Gas, source.HeldKg) = (R134a.VapourAt(1e5, -20), 1));
        rig.Plug(stage.Discharge, outlet => outlet.Pressure = outletPa);
        rig.Plug(stage.SpeedHz, speed => speed.Value = hz);
        rig.Plug(stage.Supply);
        rig.Plug(stage.Outside);
        rig.Run(stage);

        Assert.Equal(flows, stage.Discharge.Sent.MassFlow > 0);
        Assert.Equal(hz > 0, stage.Supply.Sent.EnthalpyFlow < 0);
        Assert.Equal(0, stage.Ports.Sum(port => port.Sent.EnthalpyFlow), 6);
    }

    [Fact]
    public void A_junction_at_rest_comes_to_the_outside_temperature()
    {
        var (rig, junction) = (new Rig(), new Junction(Unit.Compressor, R134a, -20));
        rig.Plug(junction.Outside, air => air.TemperatureC = 30);
        rig.Run(junction, 4 * 3600);

        Assert.Equal(30, junction.Casing.TemperatureC, tolerance: 0.01);
        Assert.InRange(junction.Inlet.Pressure / R134a.SaturatedAt(-20).Pressure, 1.2, 1.25);
    }

    [Theory]
    [InlineData(0, 300, 0.05)]
    [InlineData(1, 4000, 1)]
    [InlineData(2, 4000, 2)]
    public void A_condenser_settles_at_the_papers_two_conductances_in_series(int fan, double heatW, double airflow)
    {
        var (rig, condenser) = (new Rig(), new Condenser(Unit.Condenser, R134a, Injected(), initialC: 20));
        rig.Plug(condenser.Outside, air => air.TemperatureC = 20);
        rig.Plug(condenser.Fan, speed => speed.Value = fan);
        rig.Plug(condenser.Supply);
        rig.Feed(condenser.Inlet, Flow.Power(heatW));
        rig.Run(condenser, 3 * 3600);

        Assert.Equal(20 + (heatW / 1500) + (heatW / (650 * airflow)), condenser.Tubes.TemperatureC, tolerance: 0.01);
    }

    [Theory]
    [InlineData(35, 0.5, 1)]
    [InlineData(35, 0.4, 0)]
    [InlineData(25, 0.4, -1)]
    public void Condensate_drains_to_the_receiver_whose_liquid_boils_back_when_the_pressure_falls(
        double tubesC, double liquidKg, int direction)
    {
        var (rig, line) = (new Rig(), new CondensateLine(Unit.Condenser, Unit.Receiver, R134a));
        rig.Plug(line.Above, above => above.Vessel = new Vessel(R134a, 0.008, 5000, tubesC, liquidKg));
        rig.Plug(line.Below, pool => Fill(pool, 3));
        rig.Plug(line.Outside, air => air.TemperatureC = 20);
        rig.Run(line);

        Assert.Equal(direction, Math.Sign(Math.Round(line.Below.Sent.MassFlow, 9)));
    }

    [Fact]
    public void A_receiver_is_warmed_by_what_flows_in()
    {
        var (rig, receiver) = (new Rig(), new Receiver(Unit.Receiver with { ShellJPerK = 0 }, R134a, 20, liquidKg: 1));
        rig.Feed(receiver.Pool, Flow.Of(0.01, R134a.SaturatedAt(30).LiquidEnthalpy));
        rig.Run(receiver, 100);

        Assert.Equal(2, receiver.Pool.LiquidKg, 9);
        Assert.Equal(25, receiver.Pool.TemperatureC, tolerance: 0.05);
    }

    [Theory]
    [InlineData(3, 1e5, 0.1, 0)]
    [InlineData(0.8, 1e5, 0.062, 0.05)]
    [InlineData(3, 9e5, 0, 0)]
    public void A_valve_passes_less_once_the_receiver_lets_vapour_in_and_nothing_backwards(
        double poolKg, double outletPa, double flow, double quality)
    {
        var (rig, valve) = (new Rig(), new FeedValve("valve", 1.18e-5, Unit.Receiver, Injected(), Fault.ExpansionValve));
        rig.Plug(valve.Liquid, pool => Fill(pool, poolKg));
        rig.Plug(valve.Vapour, above => above.Vessel = new Vessel(R134a, 0.008, 5000, 30, 0.4));
        rig.Plug(valve.Outlet, outlet => outlet.Pressure = outletPa);
        rig.Plug(valve.OpeningPct, opening => opening.Value = 30);
        rig.Run(valve);

        // 0.3 × 1.18e-5 × √(1187 kg/m³ × 6.7 bar) is 0.1 kg/s (equation C.37).
        Assert.Equal(flow, valve.Outlet.Sent.MassFlow, tolerance: 0.002);
        Assert.Equal(quality * flow, -valve.Vapour.Sent.MassFlow, tolerance: 0.0003);
    }

    [Theory]
    [InlineData(0.02, 1, 834)]
    [InlineData(0.02, 0.001, 184)]
    [InlineData(0, 0.01, 0)]
    public void An_economizer_moves_the_lesser_of_what_the_liquid_can_give_and_the_side_stream_take(double main, double side, double heatW)
    {
        var (rig, economizer, liquid) = (new Rig(), new Economizer(Unit.Economizer, R134a), R134a.SaturatedAt(30).LiquidEnthalpy);
        rig.Plug(economizer.MainOutlet);
        rig.Plug(economizer.SideOutlet, outlet => outlet.Pressure = R134a.SaturatedAt(0).Pressure);
        rig.Plug(economizer.Source, pool => Fill(pool, 3));
        rig.Feed(economizer.MainInlet, Flow.Of(main, liquid));
        rig.Feed(economizer.SideInlet, Flow.Of(side, liquid));
        rig.Run(economizer);

        Assert.Equal(heatW, (main * liquid) - economizer.MainOutlet.Sent.EnthalpyFlow, tolerance: 2);
        Assert.Equal(heatW, economizer.SideOutlet.Sent.EnthalpyFlow - (side * liquid), tolerance: 2);
    }

    private static void Fill(Pool pool, double kg) =>
        (pool.LiquidKg, pool.TemperatureC, pool.Liquid, pool.HeatCapacity) = (kg, 30, R134a.SaturatedAt(30), 1400 * kg);
}
