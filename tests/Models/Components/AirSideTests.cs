using Reefer.Models.Components;
using Reefer.Models.Hold;
using Reefer.Models.Refrigerants;
using static Reefer.Models.Tests.Rig;

namespace Reefer.Models.Tests.Components;

public class AirSideTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1500)]
    public void An_evaporator_takes_from_the_air_what_its_refrigerant_carries_off(double coolingW)
    {
        var (rig, evaporator) = (new Rig(), new Evaporator(Unit.Evaporator, R134a, initialC: -25));
        rig.Plug(evaporator.Hold, air => air.TemperatureC = -20);
        rig.Plug(evaporator.Draught, draught => draught.StreamWPerK = 750);
        rig.Plug(evaporator.FrostKg);
        rig.Feed(evaporator.Inlet, Flow.Power(-coolingW));
        rig.Run(evaporator, 3600);

        Assert.Equal(-coolingW, evaporator.Hold.Sent.EnthalpyFlow, tolerance: 0.5);
        Assert.Equal(-20 - (coolingW / 750), evaporator.LeavingC, tolerance: 0.01);
        Assert.Equal(coolingW > 0, evaporator.OutletC - evaporator.Tubes.TemperatureC > 2);
    }

    // Equation C.59 gives 2,297 and 4,774 m³/h, and air at −20 °C holds 1,401 J/(m³ K).
    [Theory]
    [InlineData(1, 0, 894, 195)]
    [InlineData(2, 0, 1858, 940)]
    [InlineData(2, 30, 929, 940)]
    [InlineData(0, 0, 7, 0)]
    public void Fans_move_the_papers_air_and_less_through_frost(int speed, double frostKg, double streamWPerK, double powerW)
    {
        var (rig, fans) = (new Rig(), new Fans(Unit.Evaporator, Injected(), -20));
        rig.Plug(fans.Hold, air => air.TemperatureC = -20);
        rig.Plug(fans.Speed, signal => signal.Value = speed);
        rig.Plug(fans.FrostKg, signal => signal.Value = frostKg);
        rig.Plug(fans.Supply);
        rig.Run(fans, 300);

        Assert.Equal(streamWPerK, fans.Draught.StreamWPerK, tolerance: 1);
        Assert.Equal(powerW, fans.Hold.Sent.EnthalpyFlow);
    }

    [Theory]
    [InlineData(900, false)]
    [InlineData(7, true)]
    public void The_heater_warms_the_hold_in_moving_air_and_the_coil_in_still_air(double streamWPerK, bool defrosts)
    {
        var (rig, heater) = (new Rig(), new Heater(5000, Injected()));
        rig.Plug(heater.Draught, draught => draught.StreamWPerK = streamWPerK);
        rig.Plug(heater.DutyPct, duty => duty.Value = 100);
        rig.Plug(heater.Hold);
        rig.Plug(heater.Coil);
        rig.Plug(heater.Supply);
        rig.Run(heater);

        Assert.InRange(heater.Coil.Sent.EnthalpyFlow, defrosts ? 3800 : 0, defrosts ? 4300 : 0);
        Assert.Equal(5000, heater.Coil.Sent.EnthalpyFlow + heater.Hold.Sent.EnthalpyFlow, 9);
    }

    [Theory]
    [InlineData(-5, true)]
    [InlineData(1, false)]
    public void A_cold_coil_dries_the_air_and_keeps_the_water_only_under_freezing(double coilC, bool freezes)
    {
        var (rig, frost) = (new Rig(), new Frost(Unit.Evaporator));
        rig.Plug(frost.Hold, air => air.Humidity = MoistAir.SaturationHumidity(5));
        rig.Plug(frost.Coil, fins => (fins.WetC, fins.DryC, fins.WetShare) = (coilC, coilC, 0.5));
        rig.Plug(frost.Draught, draught => draught.StreamWPerK = 900);
        rig.Run(frost, 100);

        Assert.True(frost.Hold.Sent.MassFlow < -1e-3);
        Assert.Equal(freezes ? -100 * frost.Hold.Sent.MassFlow : 0, frost.Kg.Value, tolerance: 1e-3);
        Assert.Equal(freezes ? 2835 : 2501, frost.Coil.Sent.EnthalpyFlow / -frost.Hold.Sent.MassFlow / 1000, tolerance: 1);
    }

    // Any psychrometric chart gives 14.7 g/kg at 20 °C, and 0.63 over ice at −20 °C.
    [Fact]
    public void Saturated_air_holds_what_the_chart_says()
    {
        Assert.Equal(0.0147, MoistAir.SaturationHumidity(20), tolerance: 1e-4);
        Assert.Equal(0.00063, MoistAir.SaturationHumidity(-20), tolerance: 1e-5);
    }

    [Theory]
    [InlineData(0, 1720)]
    [InlineData(5, 1894)]
    public void A_box_stays_at_temperature_when_the_unit_takes_what_walls_and_sun_let_in(double sunK, double coolingW)
    {
        var (rig, box) = (new Rig(), new Box(Unit.Box, Injected(), initialC: -20, initialSaturation: 0));
        rig.Plug(box.Outside, air => (air.TemperatureC, air.SunK) = (20, sunK));
        rig.Feed(box.Air, Flow.Power(-coolingW));
        rig.Run(box, 36_000);

        Assert.Equal(-20, box.Air.TemperatureC, tolerance: 0.08);
    }

    [Fact]
    public void Bacon_cools_as_the_papers_one_lump_and_a_pallet_of_meat_from_the_outside_in()
    {
        static Load After(CargoType type, double durationS)
        {
            var (rig, load) = (new Rig(), new Load(type, type.Kg, initialC: -10, losesWater: false));
            rig.Plug(load.Hold, air => air.TemperatureC = -20);
            rig.Run(load, durationS);
            return load;
        }

        var (bacon, meat) = (After(CargoType.Bacon, 20_000 * 1050 / 550.0), After(CargoType.Named("frozen-meat")!, 86_400));

        Assert.Equal(-20 + (10 / Math.E), bacon.MeanC, tolerance: 0.01);
        Assert.InRange(meat.CoreC - meat.SurfaceC, 1.5, 3);
    }

    [Fact]
    public void Bananas_breathe_out_heat_and_more_when_they_are_warm()
    {
        static double HeatW(double airC)
        {
            var (rig, load) = (new Rig(), new Load(CargoType.Named("bananas")!, 20_000, airC, losesWater: false));
            rig.Plug(load.Hold, air => air.TemperatureC = airC);
            rig.Run(load, 8 * 86_400);
            Assert.True(load.CoreC > load.SurfaceC && load.SurfaceC > airC);
            return load.Hold.Sent.EnthalpyFlow;
        }

        Assert.InRange(HeatW(13.3), 1200, 1320);
        Assert.InRange(HeatW(23.3) / HeatW(13.3), 2.5, 3);
    }

    [Theory]
    [InlineData(2, 0, 30 * 1.2 / 3600)]
    [InlineData(0, 0, 0)]
    [InlineData(0, 1, 0.4)]
    public void Fresh_air_comes_in_with_the_fans_or_through_the_door(int fanSpeed, double door, double kgPerS)
    {
        var (rig, openings) = (new Rig(), new Openings(30, Injected()));
        rig.Plug(openings.Hold, air => air.TemperatureC = 10);
        rig.Plug(openings.Outside, air => air.TemperatureC = 30);
        rig.Plug(openings.FanSpeed, signal => signal.Value = fanSpeed);
        rig.Plug(openings.Door, signal => signal.Value = door);
        rig.Run(openings);

        Assert.Equal(kgPerS * 1005 * 20, openings.Hold.Sent.EnthalpyFlow, 6);
    }
}
