using Reefer.Models.Components;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;

namespace Reefer.Models.Simulation;

/// <summary>The true state of a simulated container: circuit, fans, heater, box and cargo. No controller or detector may see it.</summary>
internal sealed class Plant(UnitProfile profile, Cargo cargo, FaultSizes faults, double initialC, double initialAmbientC)
{
    /// <summary>The explicit Euler step. The fastest part, the wet coil at full load, settles in a little over a second.</summary>
    public const double StepS = 1;

    // Equation C.60.
    private const double AirflowLagS = 10;

    // Estimates: the air that a wide open door exchanges, and where the high-pressure switch closes again.
    private const double OpenDoorWPerK = 400;
    private const double CutInShare = 0.7;

    private bool _cutOut;

    public Circuit Circuit { get; } = new(profile, faults, initialC, initialAmbientC);

    public Box Box { get; } = new(profile.Box, cargo, initialC);

    /// <summary>What the actuators do, which is what they were asked within their own limits.</summary>
    public Commands Actuators { get; private set; }

    public double AmbientC { get; private set; } = initialAmbientC;

    public double SupplyC { get; private set; } = initialC;

    public double AirStreamWPerK { get; private set; } = profile.Evaporator.AirStreamWPerK(0, initialC);

    public double PowerW { get; private set; } = profile.ElectronicsW;

    public double DrawnJ { get; private set; }

    public int CompressorStarts { get; private set; }

    /// <summary>All the energy that has crossed into box and circuit. The two hold exactly that much more than at the start.</summary>
    public double GainedJ { get; private set; }

    public void Step(in Commands asked, double ambientC)
    {
        var actuators = Limited(asked);
        CompressorStarts += actuators.CompressorHz > 0 && Actuators.CompressorHz == 0 ? 1 : 0;
        (Actuators, AmbientC) = (actuators, ambientC);

        var fanW = profile.Evaporator.FanW(actuators.EvaporatorFan);
        var heaterW = profile.HeaterW * actuators.HeaterPct / 100 * (1 - faults[Fault.Heater]);
        var settledStream = profile.Evaporator.AirStreamWPerK(actuators.EvaporatorFan, Box.AirC) * (1 - faults[Fault.EvaporatorAirflow]);
        AirStreamWPerK += (settledStream - AirStreamWPerK) * StepS / AirflowLagS;

        // The motors and the heater have mass of their own, so a fan that is still gathering speed does not see all their heat at once.
        var heatedStream = Math.Max(AirStreamWPerK, settledStream);
        var coilInC = Box.AirC + (EvaporatorDesign.MotorShare * fanW / heatedStream);
        var coolingW = Circuit.Advance(actuators, coilInC, AirStreamWPerK, ambientC, StepS);
        SupplyC = coilInC - (coolingW / AirStreamWPerK) + (heaterW / heatedStream);
        Box.Advance(fanW + heaterW - coolingW, ambientC, 1 + faults[Fault.Insulation], OpenDoorWPerK * faults[Fault.DoorOpen], StepS);

        var condenserFanW = profile.Condenser.FanW(actuators.CondenserFan) * (1 - faults[Fault.CondenserFan]);
        PowerW = profile.Compressor.ElectricW(Circuit.Compressor.WorkW, actuators.CompressorHz) + condenserFanW + fanW + heaterW + profile.ElectronicsW;
        DrawnJ += PowerW * StepS;
        GainedJ += (Circuit.OutsideGainW + Box.IngressW + fanW + heaterW) * StepS;
    }

    private static double Percentage(double asked) => asked > 0 ? Math.Min(asked, 100) : 0;

    // The high-pressure switch stops the compressor and shuts the valves. The heater is wired through the fans' contactor.
    private Commands Limited(in Commands asked)
    {
        var compressor = profile.Compressor;
        _cutOut = Circuit.DischargePa > compressor.CutOutPa * (_cutOut ? CutInShare : 1);
        var evaporatorFan = Math.Clamp(asked.EvaporatorFan, 0, 2);
        return new Commands(
            asked.CompressorHz > 0 && !_cutOut ? Math.Clamp(asked.CompressorHz, compressor.MinimumHz, compressor.MaximumHz) : 0,
            _cutOut ? 0 : Percentage(asked.ExpansionPct),
            _cutOut ? 0 : Percentage(asked.EconomizerPct),
            Math.Clamp(asked.CondenserFan, 0, 2),
            evaporatorFan,
            evaporatorFan > 0 ? Percentage(asked.HeaterPct) : 0);
    }
}
