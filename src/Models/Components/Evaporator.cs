using Reefer.Models.Refrigerants;

namespace Reefer.Models.Components;

/// <summary>
/// A wet and a dry part of the coil, each with its own metal, and a boundary that moves between them (Sørensen, equations C.50 to C.69).
/// The air meets the dry part first. The boundary takes the metal's heat with it as it moves, so no energy is lost there.
/// </summary>
internal sealed class Evaporator
{
    // Estimates: the metal that follows the refrigerant, and the times in which the boundary settles and a flood spills over.
    private const double TubeShare = 0.25;
    private const double BoundaryS = 4;
    private const double SpillS = 10;

    // Each part keeps some metal, and so a temperature.
    private const double SmallestShare = 0.02;
    private const double InitialWetShare = 0.3;
    private const double VapourSpecificHeat = 830;

    private readonly EvaporatorDesign _design;
    private readonly Refrigerant _refrigerant;
    private readonly double _finJPerK;
    private double _wetJ;
    private double _dryJ;

    public Evaporator(EvaporatorDesign design, Refrigerant refrigerant, double initialC)
    {
        (_design, _refrigerant, _finJPerK) = (design, refrigerant, design.MetalJPerK * (1 - TubeShare));
        var liquidKg = InitialWetShare * design.FullKg(refrigerant.SaturatedAt(initialC));
        Tubes = new Vessel(refrigerant, design.CoilM3 + design.SuctionLineM3, design.MetalJPerK * TubeShare, initialC, liquidKg);
        _wetJ = _finJPerK * WetShare * initialC;
        _dryJ = _finJPerK * (1 - WetShare) * initialC;
    }

    public Vessel Tubes { get; }

    /// <summary>The paper's σ.</summary>
    public double WetShare { get; private set; } = InitialWetShare;

    public double WetMetalC => _wetJ / (_finJPerK * WetShare);

    public double DryMetalC => _dryJ / (_finJPerK * (1 - WetShare));

    public double EnergyJ => Tubes.EnergyJ + _wetJ + _dryJ;

    private double FloodKg => Math.Max(Tubes.LiquidKg - _design.FullKg(Tubes.Saturated), 0);

    /// <summary>The gas at the outlet: equations C.58 and C.65 solved for its temperature.</summary>
    public Vapour Outlet(double massFlow)
    {
        var dryWPerK = _design.VapourWPerK * (1 - SmallestShare - WetShare);
        var effectiveness = dryWPerK > 0 ? dryWPerK / (dryWPerK + (massFlow * VapourSpecificHeat)) : 0;
        return _refrigerant.VapourAt(Tubes.Pressure, double.Lerp(Tubes.TemperatureC, DryMetalC, effectiveness));
    }

    /// <summary>Liquid that a flooded coil loses to a running compressor.</summary>
    public Flow Spill() => Flow.Of(FloodKg / SpillS, Tubes.Saturated.LiquidEnthalpy);

    /// <param name="feed">The liquid that enters, less any that spills.</param>
    /// <param name="suction">The gas that leaves, at the outlet's enthalpy.</param>
    /// <returns>The heat taken from the air, in W.</returns>
    public double Advance(Flow feed, Flow suction, double airInC, double airStreamWPerK, double stepS)
    {
        var (wetC, dryC) = (WetMetalC, DryMetalC);
        var airToDryW = _design.AirToMetalWPerK(1 - WetShare, airStreamWPerK) * (airInC - dryC);
        var airToWetW = _design.AirToMetalWPerK(WetShare, airStreamWPerK) * (airInC - (airToDryW / airStreamWPerK) - wetC);
        var boilingW = _design.BoilingWPerK * WetShare * (wetC - Tubes.TemperatureC);
        var superheatingW = suction.EnthalpyFlow - (suction.MassFlow * Tubes.VapourEnthalpy);

        var settled = Math.Clamp(Tubes.LiquidKg / _design.FullKg(Tubes.Saturated), SmallestShare, 1 - SmallestShare);
        var wetting = (settled - WetShare) / BoundaryS;
        var dryToWetW = (_design.AlongMetalWPerK * (dryC - wetC)) + (_finJPerK * wetting * (wetting > 0 ? dryC : wetC));

        WetShare += wetting * stepS;
        _wetJ += (airToWetW - boilingW + dryToWetW) * stepS;
        _dryJ += (airToDryW - superheatingW - dryToWetW) * stepS;
        Tubes.Advance((feed - suction).Heated(boilingW + superheatingW), stepS);
        return airToDryW + airToWetW;
    }
}
