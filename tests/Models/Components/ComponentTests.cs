using Reefer.Models.Components;
using Reefer.Models.Profiles;
using Reefer.Models.Refrigerants;

namespace Reefer.Models.Tests.Components;

public class ComponentTests
{
    private static readonly Refrigerant R134a = Refrigerant.Named("R134a");
    private static readonly UnitProfile Unit = UnitProfile.StarCool;

    [Fact]
    public void A_heated_vessel_follows_the_saturation_line_until_it_is_dry()
    {
        var vessel = new Vessel(R134a, volumeM3: 0.01, wallJPerK: 3000, temperatureC: -20, liquidKg: 0.05);
        Repeat(20, () => vessel.Advance(new Flow(0, 1000), 1));
        Assert.True(vessel.LiquidKg > 0);
        Assert.Equal(R134a.SaturatedAt(vessel.TemperatureC).Pressure, vessel.Pressure);

        Repeat(150, () => vessel.Advance(new Flow(0, 1000), 1));
        Assert.Equal(0, vessel.LiquidKg);
        Assert.Equal(R134a.Equation.At(vessel.TemperatureC, vessel.MassKg / 0.01).Pressure, vessel.Pressure, tolerance: 300);
    }

    [Fact]
    public void A_compressor_moves_less_against_a_higher_pressure_or_when_worn_and_nothing_when_stopped()
    {
        var (design, inlet) = (Unit.Compressor, R134a.VapourAt(1e5, -20));
        var sound = design.Compress(R134a, design.FirstStageM3, inlet, 3e5, 50);
        var worn = design.Compress(R134a, design.FirstStageM3, inlet, 3e5, 50, wear: 0.2);

        Assert.InRange(sound.MassFlow / (inlet.Density * design.FirstStageM3 * 25), 0.8, 0.95);
        Assert.True(design.Compress(R134a, design.FirstStageM3, inlet, 6e5, 50).MassFlow < sound.MassFlow);
        Assert.Equal(0.8 * sound.MassFlow, worn.MassFlow, 9);
        Assert.True(worn.OutletC > sound.OutletC + 5);
        Assert.Equal(0, design.Compress(R134a, design.FirstStageM3, inlet, 3e5, 0).MassFlow);
    }

    [Fact]
    public void A_valve_passes_the_root_of_density_times_pressure_drop_and_nothing_backwards()
    {
        var valve = new ExpansionValve(1e-5);
        Assert.Equal(0.15, valve.MassFlow(0.5, 1000, 9e5), 9);
        Assert.Equal(0.5, valve.Opening(0.15, 1000, 9e5), 9);
        Assert.Equal(0, valve.MassFlow(1, 1000, -1e5));
        Assert.Equal(1, valve.Opening(0.15, 1000, -1e5));
    }

    [Fact]
    public void A_condenser_settles_at_the_papers_two_conductances_in_series()
    {
        var condenser = new Condenser(Unit.Condenser, R134a, initialC: 20);
        Repeat(1500, () => condenser.Advance(new Flow(0, 4000), airflow: 1, ambientC: 20, 1));

        Assert.Equal(20 + (4000.0 / 1500) + (4000.0 / 650), condenser.Tubes.TemperatureC, tolerance: 0.01);
    }

    [Fact]
    public void An_economizer_cools_the_liquid_no_further_than_the_intermediate_boiling_point()
    {
        var liquid = R134a.SaturatedAt(30);
        var line = new LiquidLine(30, liquid.LiquidDensity, liquid.LiquidEnthalpy, 0);
        var cold = R134a.SaturatedAt(0);

        Assert.Equal(0.02 * (line.Enthalpy - cold.LiquidEnthalpy), Unit.Economizer.Heat(R134a, line, 0.02, 1, cold.Pressure), tolerance: 1);
        Assert.InRange(Unit.Economizer.Heat(R134a, line, 0.02, 0.001, cold.Pressure), 150, 200);
        Assert.Equal(0, Unit.Economizer.Heat(R134a, line, 0, 0.01, cold.Pressure));
    }

    [Fact]
    public void A_receiver_gives_liquid_while_it_is_sealed_and_vapour_too_once_it_is_low()
    {
        var above = new Vessel(R134a, 0.008, 5000, 30, 0.4);
        Assert.Equal(0, new Receiver(Unit.Receiver, R134a, 25, liquidKg: 3).Outlet(above).Quality);
        Assert.InRange(new Receiver(Unit.Receiver, R134a, 25, liquidKg: 1).Outlet(above).Quality, 0.02, 0.1);
        Assert.Equal(1, new Receiver(Unit.Receiver, R134a, 25, liquidKg: 0).Outlet(above).Quality, 9);
    }

    [Fact]
    public void A_receivers_liquid_boils_when_the_pressure_above_it_falls()
    {
        var receiver = new Receiver(Unit.Receiver, R134a, 30, liquidKg: 3);
        Assert.True(receiver.Rising(new Vessel(R134a, 0.008, 5000, 25, 0.4)).MassFlow > 0);
        Assert.Equal(0, receiver.Rising(new Vessel(R134a, 0.008, 5000, 35, 0.4)).MassFlow);
    }

    [Fact]
    public void An_evaporator_without_flow_comes_to_the_airs_temperature()
    {
        var evaporator = new Evaporator(Unit.Evaporator, R134a, initialC: -25);
        Repeat(1200, () => evaporator.Advance(default, default, airInC: -20, airStreamWPerK: 890, 1));

        Assert.Equal(-20, evaporator.Tubes.TemperatureC, tolerance: 0.01);
        Assert.Equal(-20, evaporator.DryMetalC, tolerance: 0.01);
    }

    [Fact]
    public void A_box_stays_at_temperature_when_the_unit_takes_what_the_walls_let_in()
    {
        var box = new Box(Unit.Box, Cargo.OfMass(20_000), initialC: -20);
        Repeat(36_000, () => box.Advance(-43 * 40, ambientC: 20, wallFactor: 1, draughtWPerK: 0, 1));

        Assert.Equal(-20, box.CargoC, tolerance: 0.01);
    }

    private static void Repeat(int times, Action step)
    {
        for (var index = 0; index < times; index++)
        {
            step();
        }
    }
}
