using Reefer.Models.Components;
using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Simulation;

/// <summary>
/// A container's components, piped as in Sørensen's figure C.2. It starts at rest: the low side at the box's temperature, and the high side
/// at the outside air's.
/// </summary>
internal sealed class Parts
{
    private const double InitialSaturation = 0.85;

    /// <param name="scenario">Its profile and cargo are taken as they are, without tolerances.</param>
    public Parts(Scenario scenario, FaultSizes faults)
    {
        var (profile, boxC, ambientC) = (scenario.Profile, scenario.InitialC, scenario.Weather.AmbientC(0));
        var (compressor, refrigerant) = (profile.Compressor, Refrigerant.Named(profile.Refrigerant));
        var moist = scenario.HumidityPct is not null;
        Outside = new Boundary(profile.ElectronicsW) { Air = { TemperatureC = ambientC } };
        Box = new Box(profile.Box, faults, boxC, moist ? InitialSaturation : 0);
        Load = new Load(scenario.Cargo, scenario.CargoKg, boxC, moist);
        Evaporator = new Evaporator(profile.Evaporator, refrigerant, boxC);
        Junction = new Junction(compressor, refrigerant, Math.Min(boxC, ambientC));
        Condenser = new Condenser(profile.Condenser, refrigerant, faults, ambientC);
        var spareKg = profile.ChargeKg - Evaporator.Tubes.MassKg - Junction.Casing.MassKg - Condenser.Tubes.MassKg;
        Receiver = new Receiver(profile.Receiver, refrigerant, ambientC, Math.Max(spareKg, 0));
        FirstStage = new CompressorStage("first_stage", compressor, refrigerant, compressor.FirstStageM3, faults);
        SecondStage = new CompressorStage("second_stage", compressor, refrigerant, compressor.SecondStageM3, faults);
        Fans = new Fans(profile.Evaporator, faults, boxC);
        Frost = new Frost(profile.Evaporator);
        Heater = new Heater(profile.HeaterW, faults);
        var line = new CondensateLine(profile.Condenser, profile.Receiver, refrigerant);
        var economizer = new Economizer(profile.Economizer, refrigerant);
        var mainValve = new FeedValve("expansion_valve", profile.Evaporator.ValveM2, profile.Receiver, faults, Fault.ExpansionValve);
        var sideValve = new FeedValve("economizer_valve", profile.Economizer.ValveM2, profile.Receiver, faults, Fault.EconomizerValve);
        var (leak, openings) = (new Leak(profile.ChargeKg, faults), new Openings(scenario.FreshAirM3PerH, faults));

        Drive(FirstStage, Evaporator.Outlet, Junction.Inlet);
        Drive(SecondStage, Junction.Outlet, Condenser.Inlet);
        Feed(mainValve, economizer.MainInlet, Outside.ExpansionPct);
        Feed(sideValve, economizer.SideInlet, Outside.EconomizerPct);
        ConnectHighSide(line, economizer, leak);
        ConnectAirSide(openings);
        System = new ComponentSystem(
        [
            FirstStage, Junction, SecondStage, Condenser, line, Receiver, mainValve, sideValve, economizer, leak,
            Fans, Heater, Frost, Evaporator, openings, Load, Box, Outside,
        ]);
    }

    public ComponentSystem System { get; }

    public Boundary Outside { get; }

    public CompressorStage FirstStage { get; }

    public Junction Junction { get; }

    public CompressorStage SecondStage { get; }

    public Condenser Condenser { get; }

    public Receiver Receiver { get; }

    public Evaporator Evaporator { get; }

    public Fans Fans { get; }

    public Heater Heater { get; }

    public Frost Frost { get; }

    public Box Box { get; }

    public Load Load { get; }

    private void Drive(CompressorStage stage, GasOutlet from, Inlet to)
    {
        stage.Suction.Connect(from);
        stage.Discharge.Connect(to);
        stage.Supply.Connect(Outside.Mains);
        stage.Outside.Connect(Outside.Air);
        stage.SpeedHz.Connect(Outside.CompressorHz);
    }

    private void Feed(FeedValve valve, Inlet to, Signal opening)
    {
        valve.Liquid.Connect(Receiver.Pool);
        valve.Vapour.Connect(Condenser.Outlet);
        valve.Outlet.Connect(to);
        valve.OpeningPct.Connect(opening);
    }

    private void ConnectHighSide(CondensateLine line, Economizer economizer, Leak leak)
    {
        Junction.Outside.Connect(Outside.Air);
        Condenser.Outside.Connect(Outside.Air);
        Condenser.Supply.Connect(Outside.Mains);
        Condenser.Fan.Connect(Outside.CondenserFan);
        line.Above.Connect(Condenser.Outlet);
        line.Below.Connect(Receiver.Pool);
        line.Outside.Connect(Outside.Air);
        economizer.MainOutlet.Connect(Evaporator.Inlet);
        economizer.SideOutlet.Connect(Junction.Inlet);
        economizer.Source.Connect(Receiver.Pool);
        leak.Liquid.Connect(Receiver.Pool);
        leak.Tubes.Connect(Condenser.Outlet);
        leak.Outside.Connect(Outside.Vent);
        leak.LostKg.Connect(Outside.LostKg);
    }

    private void ConnectAirSide(Openings openings)
    {
        foreach (var port in (Port<Air>[])[Evaporator.Hold, Fans.Hold, Heater.Hold, Frost.Hold, Load.Hold, openings.Hold])
        {
            port.Connect(Box.Air);
        }

        Evaporator.Draught.Connect(Fans.Draught);
        Evaporator.FrostKg.Connect(Frost.Kg);
        Fans.Supply.Connect(Outside.Mains);
        Fans.Speed.Connect(Outside.EvaporatorFan);
        Fans.FrostKg.Connect(Frost.Kg);
        Heater.Coil.Connect(Evaporator.Fins);
        Heater.Supply.Connect(Outside.Mains);
        Heater.Draught.Connect(Fans.Draught);
        Heater.DutyPct.Connect(Outside.HeaterPct);
        Frost.Coil.Connect(Evaporator.Fins);
        Frost.Draught.Connect(Fans.Draught);
        openings.Outside.Connect(Outside.Air);
        openings.FanSpeed.Connect(Outside.EvaporatorFan);
        openings.Door.Connect(Outside.Door);
        Box.Outside.Connect(Outside.Air);
    }
}
