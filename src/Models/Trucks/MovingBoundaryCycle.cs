using Reefer.Models.Refrigerants;
using Reefer.Numerics.Integration;

namespace Reefer.Models.Trucks;

/// <summary>
/// The refrigerant's side of a truck unit (Huang, equations 4 to 9). Each coil has a two-phase section of moving length, and a section of
/// gas. A pressure is held as its saturation temperature. The liquid leaves the condenser saturated, and a solenoid valve shuts it off
/// while the compressor stands.
/// </summary>
internal sealed class MovingBoundaryCycle(TruckProfile profile)
{
    /// <summary>The places of its states.</summary>
    public const int BoilingC = 0, CondensingC = 1, WetShare = 2, EvaporatorC = 3, CondenserC = 4, States = 5;

    // Estimates: gas takes heat a tenth as well as boiling liquid, and has this specific heat in J/(kg K).
    private const double GasShare = 0.1, GasSpecificHeat = 900;

    // Neither section of two phases ever vanishes, which would leave its pressure undefined.
    private const double LeastShare = 0.02;

    private readonly Refrigerant _refrigerant = Refrigerant.Named(profile.Refrigerant);
    private double _evaporatorWPerK, _condenserWPerK, _fansW;

    public Drives Drives { get; private set; }

    /// <summary>The states of a unit that has stood for long.</summary>
    public static double[] AtRest(double airC, double ambientC) => [airC, ambientC, 0.5, airC, ambientC];

    /// <param name="further">The absolute tolerances of the states that follow the cycle's.</param>
    public static NdfSolver Solver(RateFunction rates, params double[] further) =>
        new(rates, 1e-4, [0.02, 0.02, 2e-3, 0.01, 0.01, .. further]);

    public void Hold(in Drives drives)
    {
        Drives = drives;
        _evaporatorWPerK = profile.Evaporator.ConductanceWPerK(drives.EvaporatorFan);
        _condenserWPerK = profile.Condenser.ConductanceWPerK(drives.CondenserFan);
        _fansW = profile.Evaporator.FanPowerW(drives.EvaporatorFan) + profile.Condenser.FanPowerW(drives.CondenserFan);
    }

    public TruckFlows Evaluate(ReadOnlySpan<double> state, double airC, double ambientC, Span<double> rates)
    {
        var (evaporator, condenser) = (profile.Evaporator, profile.Condenser);
        var low = _refrigerant.SaturatedAt(state[BoilingC], out var lowSlope);
        var high = _refrigerant.SaturatedAt(state[CondensingC], out var highSlope);
        var (wet, driveK) = (Math.Clamp(state[WetShare], LeastShare, 1), state[EvaporatorC] - state[BoilingC]);

        // The paper lets the dry section take heat without bound. Here the gas gets no warmer than the metal.
        var gasWPerK = Drives.CompressorHz * profile.Compressor.DisplacementM3 * low.VapourDensity * GasSpecificHeat;
        var warmedShare = gasWPerK > 0 ? 1 - Math.Exp(-GasShare * evaporator.TwoPhaseWPerK * (1 - wet) / gasWPerK) : 1;
        var superheatK = Math.Max(driveK, 0) * warmedShare;
        var suction = _refrigerant.VapourAt(low.Pressure, state[BoilingC] + superheatK);
        var (pumped, work) = profile.Compressor.Compress(suction, high.Pressure, Drives.CompressorHz);
        var fed = Drives.CompressorHz > 0 ? profile.Valve.MassFlow(superheatK, high.LiquidDensity, high.Pressure - low.Pressure) : 0;

        // Equations 4 to 6. As printed, 4 takes the liquid as saturated on entry, although 5 has part of it flash.
        var flashed = fed * (high.LiquidEnthalpy - low.LiquidEnthalpy) / low.LatentHeat;
        var boilingW = evaporator.TwoPhaseWPerK * wet * driveK;
        var coolingW = _evaporatorWPerK * (airC - state[EvaporatorC]);
        var fullKg = evaporator.VolumeM3 * (1 - evaporator.VoidFraction) * low.LiquidDensity;
        var boiled = boilingW / low.LatentHeat;
        rates[WetShare] = ((fed - flashed - boiled) / fullKg) + (wet - state[WetShare]);
        rates[BoilingC] = (flashed + boiled - pumped) / (evaporator.VolumeM3 * lowSlope.VapourDensity);
        rates[EvaporatorC] = (coolingW - boilingW - (pumped * (suction.Enthalpy - low.VapourEnthalpy))) / evaporator.MetalJPerK;

        // Equations 7 to 9: the condenser holds what the evaporator does not.
        var evaporatorKg = (wet * fullKg) + (evaporator.VolumeM3 * (1 - (wet * (1 - evaporator.VoidFraction))) * low.VapourDensity);
        var liquidKg = profile.CoilsChargeKg - evaporatorKg - (condenser.VolumeM3 * high.VapourDensity);
        var roomKg = condenser.VolumeM3 * (1 - condenser.VoidFraction) * (high.LiquidDensity - high.VapourDensity);
        var condensingW =
            condenser.TwoPhaseWPerK * Math.Clamp(liquidKg / roomKg, LeastShare, 1) * (state[CondensingC] - state[CondenserC]);
        var aboveDew = suction.Enthalpy + work - high.VapourEnthalpy;
        var rejectedW = _condenserWPerK * (state[CondenserC] - ambientC);
        rates[CondensingC] = (pumped - (condensingW / high.LatentHeat)) / (condenser.VolumeM3 * highSlope.VapourDensity);
        rates[CondenserC] = (condensingW + (pumped * aboveDew) - rejectedW) / condenser.MetalJPerK;

        var powerW = profile.Compressor.ElectricW(pumped * work, Drives.CompressorHz) + _fansW + profile.ElectronicsW;
        return new TruckFlows(coolingW, rejectedW, pumped * work, powerW, low.Pressure, high.Pressure, suction.TemperatureC);
    }
}

/// <param name="CoolingW">What the evaporator takes from the air, before the fan's heat is set against it.</param>
/// <param name="WorkW">What the compressor puts into the gas.</param>
/// <param name="PowerW">All that the unit draws.</param>
internal readonly record struct TruckFlows(
    double CoolingW, double RejectedW, double WorkW, double PowerW, double SuctionPa, double DischargePa, double SuctionC);
