using Reefer.Models.Components;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Models.Refrigerants;

namespace Reefer.Models.Simulation;

/// <summary>
/// The refrigerant's components, piped as in Sørensen's figure C.2. In each step every flow is found from the states as they stand,
/// and then leaves one component and enters the next whole, so the circuit conserves mass and energy to rounding.
/// </summary>
internal sealed class Circuit
{
    // How quickly the charge follows a leak or an overcharge that is injected at once.
    private const double ChargeChangeS = 300;

    private readonly UnitProfile _profile;
    private readonly Refrigerant _refrigerant;
    private readonly FaultSizes _faults;

    /// <summary>A circuit at rest: the low side at the box's temperature, and the high side at the outside air's.</summary>
    public Circuit(UnitProfile profile, FaultSizes faults, double boxC, double ambientC)
    {
        (_profile, _faults, _refrigerant) = (profile, faults, Refrigerant.Named(profile.Refrigerant));
        Evaporator = new Evaporator(profile.Evaporator, _refrigerant, boxC);
        Compressor = new Compressor(profile.Compressor, _refrigerant, Math.Min(boxC, ambientC));
        Condenser = new Condenser(profile.Condenser, _refrigerant, ambientC);
        var spareKg = profile.ChargeKg - Evaporator.Tubes.MassKg - Compressor.Intermediate.MassKg - Condenser.Tubes.MassKg;
        Receiver = new Receiver(profile.Receiver, _refrigerant, ambientC, Math.Max(spareKg, 0));
        SuctionC = boxC;
    }

    public Evaporator Evaporator { get; }

    public Compressor Compressor { get; }

    public Condenser Condenser { get; }

    public Receiver Receiver { get; }

    public double SuctionC { get; private set; }

    /// <summary>At the compressor's outlet, upstream of the condenser's pressure drop (equation C.20).</summary>
    public double DischargePa => ReceiverPa + (_profile.Condenser.PressureDropPaSPerKg * Compressor.Discharge.MassFlow);

    public double ChargeKg => Evaporator.Tubes.MassKg + Compressor.Intermediate.MassKg + Condenser.Tubes.MassKg + Receiver.LiquidKg;

    public double EnergyJ => Evaporator.EnergyJ + Compressor.Intermediate.EnergyJ + Condenser.EnergyJ + Receiver.EnergyJ;

    /// <summary>What the circuit gained from outside the box in the last step: work and stray heat, less the condenser's heat.</summary>
    public double OutsideGainW { get; private set; }

    // Air in the circuit gathers in the condenser and adds its own pressure.
    private double ReceiverPa => Condenser.Tubes.Pressure + (_faults[Fault.NonCondensables] * Units.PascalsPerBar);

    /// <returns>The heat that the evaporator takes from the air, in W.</returns>
    public double Advance(in Commands actuators, double airInC, double airStreamWPerK, double ambientC, double stepS)
    {
        var suction = Evaporator.Outlet(Compressor.Suction.MassFlow);
        SuctionC = suction.TemperatureC;
        Compressor.Pump(suction, DischargePa, actuators.CompressorHz, _faults[Fault.CompressorWear]);
        var spill = actuators.CompressorHz > 0 ? Evaporator.Spill() : default;

        var line = Receiver.Outlet(Condenser.Tubes);
        var intermediatePa = Compressor.Intermediate.Pressure;

        // Air above the liquid pushes it out, but once the outlet is uncovered it cannot push refrigerant that is not there.
        var linePa = double.Lerp(ReceiverPa, Condenser.Tubes.Pressure, line.Quality);
        var mainFlow = new ExpansionValve(_profile.Evaporator.ValveM2 * (1 - _faults[Fault.ExpansionValve]))
            .MassFlow(actuators.ExpansionPct / 100, line.Density, linePa - suction.Pressure);
        var sideFlow = new ExpansionValve(_profile.Economizer.ValveM2 * (1 - _faults[Fault.EconomizerValve]))
            .MassFlow(actuators.EconomizerPct / 100, line.Density, linePa - intermediatePa);
        var economizerW = _profile.Economizer.Heat(_refrigerant, line, mainFlow, sideFlow, intermediatePa);
        var drawnVapour = Flow.Of((mainFlow + sideFlow) * line.Quality, Condenser.Tubes.VapourEnthalpy);
        var drawnLiquid = Flow.Of(mainFlow + sideFlow, line.Enthalpy) - drawnVapour;

        var drain = Condenser.Drain(Receiver.Room, _profile.Receiver.LastPassFill(Receiver.LiquidKg), ambientC);
        var rising = Receiver.Rising(Condenser.Tubes);
        var (intoReceiver, intoCondenser) = ChargeChange();
        var fanAir = Math.Max(CondenserDesign.Airflow(actuators.CondenserFan) * (1 - _faults[Fault.CondenserFan]), CondenserDesign.StillAir);

        var coolingW = Evaporator.Advance(
            Flow.Of(mainFlow, line.Enthalpy).Heated(-economizerW) - spill, Compressor.Suction, airInC, airStreamWPerK, stepS);
        Compressor.Advance(Flow.Of(sideFlow, line.Enthalpy).Heated(economizerW) + spill, ambientC, stepS);
        Condenser.Advance(
            Compressor.Discharge + rising + intoCondenser - drain - drawnVapour, fanAir * (1 - _faults[Fault.CondenserFouling]), ambientC, stepS);
        Receiver.Advance(drain + intoReceiver - rising - drawnLiquid, stepS);

        OutsideGainW = Compressor.WorkW + Compressor.CasingGainW - Condenser.RejectedW + (intoReceiver + intoCondenser).EnthalpyFlow;
        return coolingW;
    }

    // A leak takes from the high side, in proportion to what each part holds. An overcharge is liquid put into the condenser.
    private (Flow Receiver, Flow Condenser) ChargeChange()
    {
        var gained = _faults[Fault.Overcharge] - _faults[Fault.RefrigerantLeak];
        if (gained == 0)
        {
            return default;
        }

        var tubes = Condenser.Tubes;
        var wantedKg = (_profile.ChargeKg * (1 + gained)) - ChargeKg;
        if (wantedKg > 0)
        {
            return (default, Flow.Of(wantedKg / ChargeChangeS, tubes.Saturated.LiquidEnthalpy));
        }

        var rate = Math.Max(wantedKg / (Receiver.LiquidKg + tubes.MassKg), -1) / ChargeChangeS;
        return (
            Flow.Of(rate * Receiver.LiquidKg, Receiver.Liquid.LiquidEnthalpy),
            Flow.Of(rate * tubes.LiquidKg, tubes.Saturated.LiquidEnthalpy) + Flow.Of(rate * (tubes.MassKg - tubes.LiquidKg), tubes.VapourEnthalpy));
    }
}
