using Reefer.Models.Components;

namespace Reefer.Models.Simulation;

/// <summary>
/// The unit's own switches and limits, which no controller can lift. Each switch closes again by itself once its cause is well past,
/// and the compressor then still waits. The ways back and the heater's limit are our estimates.
/// </summary>
internal sealed class Protections(CompressorDesign compressor)
{
    private const double HighCutInShare = 0.7;
    private const double LowCutInAbovePa = 25_000;
    private const double RestartDelayS = 120;

    // A low side that has been pumped empty recovers only if it is fed, and a controller that reads no pressure may not feed it.
    private const double RefillingPct = 5;

    // The thermostat sits in the cylinder head, which follows the gas slowly.
    private const double HeadLagS = 120;
    private const double HeadCutInBelowK = 30;
    private const double HeaterCutOutC = 60, HeaterCutInC = 40;

    private double _headC;
    private double _waitS;

    public Trip Tripped { get; private set; }

    public Commands Allow(in Commands asked, Plant plant, bool powerCut, double stepS)
    {
        var running = plant.Actuators.CompressorHz > 0;
        _headC += ((running ? plant.DischargeC : plant.Surroundings.AmbientC) - _headC) * stepS / HeadLagS;
        Set(Trip.HighPressure, plant.DischargePa, compressor.CutOutPa, compressor.CutOutPa * HighCutInShare);
        Set(Trip.LowPressure, -plant.SuctionPa, -compressor.LowCutOutPa, -compressor.LowCutOutPa - LowCutInAbovePa);
        Set(Trip.HotDischarge, _headC, compressor.HottestC, compressor.HottestC - HeadCutInBelowK);
        Set(Trip.HotHeater, Math.Max(plant.SupplyC, plant.CoilC), HeaterCutOutC, HeaterCutInC);
        _waitS = powerCut || (Tripped & ~Trip.HotHeater) != Trip.None ? RestartDelayS : _waitS - stepS;
        if (powerCut)
        {
            return default;
        }

        var (stopped, evaporatorFan) = (_waitS > 0, Math.Clamp(asked.EvaporatorFan, 0, 2));
        var expansionPct = (Tripped & Trip.LowPressure) != 0 ? Math.Max(Percentage(asked.ExpansionPct), RefillingPct)
            : stopped ? 0
            : Percentage(asked.ExpansionPct);
        var heats = (evaporatorFan > 0 || plant.IsDefrosting) && (Tripped & Trip.HotHeater) == 0;
        return new Commands(
            asked.CompressorHz > 0 && !stopped ? Math.Clamp(asked.CompressorHz, compressor.MinimumHz, compressor.MaximumHz) : 0,
            expansionPct,
            stopped ? 0 : Percentage(asked.EconomizerPct),
            Math.Clamp(asked.CondenserFan, 0, 2),
            evaporatorFan,
            heats ? Percentage(asked.HeaterPct) : 0);
    }

    private static double Percentage(double asked) => asked > 0 ? Math.Min(asked, 100) : 0;

    private void Set(Trip trip, double value, double opensAbove, double closesBelow) =>
        Tripped = value > opensAbove ? Tripped | trip : value < closesBelow ? Tripped & ~trip : Tripped;
}

[Flags]
internal enum Trip
{
    None = 0,
    HighPressure = 1,
    LowPressure = 2,
    HotDischarge = 4,
    HotHeater = 8,
}
