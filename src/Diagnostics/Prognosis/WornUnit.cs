using Reefer.Models;
using Reefer.Models.Components;
using Reefer.Models.Cycle;
using Reefer.Models.Faults;
using Reefer.Models.Hold;
using Reefer.Models.Profiles;

namespace Reefer.Diagnostics.Prognosis;

/// <summary>Whether a unit with a fault of some size could still carry a load, in steady flow and within its own switches.</summary>
/// <param name="otherW">All the heat to be taken out but what the fault itself lets in.</param>
internal sealed class WornUnit(UnitProfile profile, Fault fault, double returnC, double ambientC, double otherW)
{
    private const int High = 2, SpeedSteps = 3, Halvings = 7;

    // Estimates: the air through a door that stands wide open, and the heat that it brings with its water beside its dry heat.
    private const double OpenDoorKgPerS = 0.4, MoistOverDry = 1.8;

    // Estimates: a controller backs off this far under the high-pressure switch, and a starved coil falls to this share of its pressure.
    private const double ShareOfCutOut = CompressorDesign.BackOffShare, StarvedShare = 0.6;

    // Estimate of the share of the charge that stays in the coils and as vapour when the receiver has run dry.
    private const double HeldShare = 0.22;

    /// <summary>A faulty heater or sensor takes nothing from the capacity to cool.</summary>
    public static bool Covers(Fault fault) => fault is not (Fault.Heater or >= Fault.SensorSupply);

    /// <summary>
    /// Steady flow knows nothing of frost on a starved coil, or of switches that trip at a start. From these sizes on, which are our
    /// estimates, they may stop a unit that has capacity to spare.
    /// </summary>
    public static double? TrustedUpTo(Fault fault) => fault switch
    {
        Fault.EvaporatorAirflow or Fault.RefrigerantLeak => 0.7,
        Fault.CondenserFouling or Fault.CondenserFan or Fault.ExpansionValve => 0.9,
        Fault.CompressorWear => 0.6,
        _ => null,
    };

    /// <summary>The heat that a fault lets into the box.</summary>
    public static double AddedW(UnitProfile profile, Fault fault, double size, double acrossK) => size * Math.Max(acrossK, 0) * fault switch
    {
        Fault.Insulation => profile.Box.WallWPerK,
        Fault.DoorOpen => OpenDoorKgPerS * MoistAir.SpecificHeat * MoistOverDry,
        _ => 0,
    };

    /// <summary>The size at which it stops carrying the load. Null when it carries it at the largest size there is.</summary>
    public double? CriticalSize()
    {
        var (holds, fails) = (0.0, InjectedFault.Sizes(fault).Most);
        if (Holds(fails))
        {
            return null;
        }

        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = (holds + fails) / 2;
            (holds, fails) = Holds(middle) ? (middle, fails) : (holds, middle);
        }

        return (holds + fails) / 2;
    }

    public bool Holds(double size)
    {
        var loadW = otherW + AddedW(profile, fault, size, ambientC - returnC);
        var (cycle, compressor) = (new SteadyCycle(Worn(size)), profile.Compressor);
        var hz = compressor.MaximumHz / 2;
        var point = cycle.Settle(hz, High, High, returnC, ambientC);
        for (var step = 0; step < SpeedSteps; step++)
        {
            hz = Math.Clamp(hz * loadW / Math.Max(point.Flows.CoolingW, 1), compressor.MinimumHz, compressor.MaximumHz);
            point = cycle.Settle(hz, High, High, returnC, ambientC);
        }

        var (at, flows) = (point.Conditions, point.Flows);
        var dischargePa = at.DischargePa + (fault == Fault.NonCondensables ? size * Units.PascalsPerBar : 0);

        // Gas that leaks back is compressed again, so the discharge runs hotter than that of a smaller compressor would.
        var dischargeC = fault == Fault.CompressorWear ? at.LiquidC + ((flows.DischargeC - at.LiquidC) / (1 - size)) : flows.DischargeC;
        return (hz < compressor.MaximumHz || flows.CoolingW >= loadW) && FedW(cycle, at, size) >= loadW
            && dischargePa < ShareOfCutOut * compressor.CutOutPa && at.SuctionPa > compressor.LowCutOutPa
            && dischargeC < compressor.HottestC;
    }

    // The cooling that the valve can feed when wide open. A receiver that runs low sends it vapour, which thins the flow and cools nothing.
    private double FedW(SteadyCycle cycle, CycleConditions at, double size)
    {
        if (fault is not (Fault.ExpansionValve or Fault.RefrigerantLeak))
        {
            return double.PositiveInfinity;
        }

        var liquid = cycle.Refrigerant.SaturatedAt(at.LiquidC);
        var voids = fault == Fault.RefrigerantLeak ? profile.Receiver.VoidFraction(profile.ChargeKg * (1 - HeldShare - size)) : 0;
        var density = double.Lerp(liquid.LiquidDensity, liquid.VapourDensity, voids);
        var enthalpy = double.Lerp(liquid.LiquidEnthalpy, liquid.VapourEnthalpy, voids * liquid.VapourDensity / density);
        var massFlow = new ExpansionValve(profile.Evaporator.ValveM2)
            .MassFlow(fault == Fault.ExpansionValve ? 1 - size : 1, density, at.DischargePa - (StarvedShare * at.SuctionPa));
        return massFlow * (cycle.Refrigerant.VapourAt(at.SuctionPa, at.SuctionC).Enthalpy - enthalpy);
    }

    private UnitProfile Worn(double size)
    {
        var (condenser, compressor, evaporator) = (profile.Condenser, profile.Compressor, profile.Evaporator);
        var left = Math.Max(1 - size, CondenserDesign.StillAir / High);
        return fault switch
        {
            Fault.CondenserFouling or Fault.CondenserFan =>
                profile with { Condenser = condenser with { AirWPerK = condenser.AirWPerK * left } },
            Fault.EvaporatorAirflow => profile with { Evaporator = evaporator with { FanHighM3PerS = evaporator.FanHighM3PerS * left } },
            Fault.EconomizerValve => profile with { Economizer = profile.Economizer with { ValveM2 = profile.Economizer.ValveM2 * left } },
            Fault.CompressorWear => profile with
            {
                Compressor = compressor with
                {
                    FirstStageM3 = compressor.FirstStageM3 * left,
                    SecondStageM3 = compressor.SecondStageM3 * left,
                },
            },

            // Liquid that the receiver cannot take floods the condenser.
            Fault.Overcharge => profile with
            {
                Condenser = condenser with { AirWPerK = condenser.AirWPerK * left, RefrigerantWPerK = condenser.RefrigerantWPerK * left },
            },
            _ => profile,
        };
    }
}
