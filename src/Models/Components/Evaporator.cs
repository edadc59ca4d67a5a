using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Components;

/// <summary>
/// A wet and a dry part of the coil, each with its own metal, and a boundary that moves between them (Sørensen, equations C.50 to C.69).
/// The air meets the dry part first. The boundary takes the metal's heat with it as it moves, so no energy is lost there.
/// </summary>
internal sealed class Evaporator : Component
{
    // Estimates: the metal that follows the refrigerant, and the times in which the boundary and the outlet pipe settle.
    private const double TubeShare = 0.25;
    private const double BoundaryS = 6;
    private const double OutletLagS = 8;

    // Each part keeps some metal, and so a temperature.
    private const double SmallestShare = 0.02;
    private const double InitialWetShare = 0.3;
    private const double VapourSpecificHeat = 830;

    private readonly EvaporatorDesign _design;
    private readonly Refrigerant _refrigerant;
    private readonly double _finJPerK;
    private double _fullKg;

    public Evaporator(EvaporatorDesign design, Refrigerant refrigerant, double initialC)
        : base("evaporator")
    {
        (_design, _refrigerant, _finJPerK) = (design, refrigerant, design.MetalJPerK * (1 - TubeShare));
        var liquidKg = InitialWetShare * design.FullKg(refrigerant.SaturatedAt(initialC));
        Tubes = new Vessel(refrigerant, design.CoilM3 + design.SuctionLineM3, design.MetalJPerK * TubeShare, initialC, liquidKg);
        Declare(Tubes.InitialStates);
        Declare(
            new StateInfo("wet_share", "1", 0.05, InitialWetShare),
            StateInfo.Energy("wet_metal_j", _finJPerK * InitialWetShare * initialC, _finJPerK),
            StateInfo.Energy("dry_metal_j", _finJPerK * (1 - InitialWetShare) * initialC, _finJPerK),
            StateInfo.Temperature("outlet_c", initialC, joulesPerKelvin: 0));
        Inlet = Offer<Inlet>("inlet");
        Outlet = Offer<GasOutlet>("outlet");
        Fins = Offer<Fins>("fins");
        Hold = Sending<Air>("hold");
        Draught = Reading<Draught>("draught");
        FrostKg = Reading<Signal>("frost");
    }

    public Vessel Tubes { get; }

    public Inlet Inlet { get; }

    public GasOutlet Outlet { get; }

    public Fins Fins { get; }

    public Port<Air> Hold { get; }

    public Port<Draught> Draught { get; }

    public Port<Signal> FrostKg { get; }

    /// <summary>The pipe's temperature, which is what a sensor on it follows.</summary>
    public double OutletC { get; private set; }

    /// <summary>The air that leaves the coil (equation C.68, with its sign put right).</summary>
    public double LeavingC { get; private set; }

    public override void Publish(ReadOnlySpan<double> state)
    {
        Tubes.Settle(state[0], state[1]);
        var share = Fins.WetShare = state[2];
        (Fins.WetC, Fins.DryC, OutletC) = (state[3] / (_finJPerK * share), state[4] / (_finJPerK * (1 - share)), state[5]);
        _fullKg = _design.FullKg(Tubes.Saturated);
        Inlet.Pressure = Tubes.Pressure;
        Outlet.Gas = _refrigerant.VapourAt(Tubes.Pressure, OutletC);
        Outlet.LooseLiquidKg = double.MaxNative(Tubes.LiquidKg - _fullKg, 0);
        (Outlet.LiquidEnthalpy, Outlet.HeldKg) = (Tubes.Saturated.LiquidEnthalpy, Tubes.MassKg);
    }

    public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        var (share, wetC, dryC, streamWPerK) = (Fins.WetShare, Fins.WetC, Fins.DryC, Draught.At.StreamWPerK);
        var bare = _design.FrostedConductance(FrostKg.At.Value);
        var enteringC = Hold.At.TemperatureC + Draught.At.RiseK;
        var airToWetWPerK = _design.AirToMetalWPerK(share * bare, streamWPerK);
        var airToDryWPerK = _design.AirToMetalWPerK((1 - share) * bare, streamWPerK);
        var airToDryW = airToDryWPerK * (enteringC - dryC);
        var airToWetW = airToWetWPerK * (enteringC - (airToDryW / streamWPerK) - wetC);
        var boilingW = _design.BoilingWPerK * share * (wetC - Tubes.TemperatureC);

        // Equations C.58 and C.65, solved for the outlet's temperature. The heat that the gas carries beyond the tubes' comes from the dry
        // metal.
        var drawn = -Outlet.Inflow;
        var vapourWPerK = _design.VapourWPerK * (1 - SmallestShare - share);
        var effectiveness = vapourWPerK > 0 ? vapourWPerK / (vapourWPerK + (drawn.MassFlow * VapourSpecificHeat)) : 0;
        var superheatingW = double.MaxNative(drawn.EnthalpyFlow - (drawn.MassFlow * Tubes.VapourEnthalpy), 0) * effectiveness;

        var wetting = (double.ClampNative(Tubes.LiquidKg / _fullKg, SmallestShare, 1 - SmallestShare) - share) / BoundaryS;
        var dryToWetW = (_design.AlongMetalWPerK * (dryC - wetC)) + (_finJPerK * wetting * (wetting > 0 ? dryC : wetC));
        var gainedW = Fins.Inflow.EnthalpyFlow;

        (rates[0], rates[1]) = (Inlet.Inflow - drawn).Heated(boilingW + superheatingW);
        rates[2] = wetting;
        rates[3] = airToWetW - boilingW + dryToWetW + (share * gainedW);
        rates[4] = airToDryW - superheatingW - dryToWetW + ((1 - share) * gainedW);
        rates[5] = (double.Lerp(Tubes.TemperatureC, dryC, effectiveness) - OutletC) / OutletLagS;
        Hold.Sent = Flow.Power(-airToDryW - airToWetW);
        LeavingC = enteringC - ((airToDryW + airToWetW) / streamWPerK);

        // The fastest mode is either part's metal, against the air and the tubes. In one step neither part may shrink by more than a
        // quarter.
        var tubesWPerK = _design.BoilingWPerK * (1 + (share * (1 - TubeShare) / TubeShare));
        var wetWPerK = ((airToWetWPerK + _design.AlongMetalWPerK) / share) + tubesWPerK;
        var dryWPerK = (airToDryWPerK + _design.AlongMetalWPerK) / (1 - share);
        var shrinking = wetting > 0 ? wetting / (1 - share) : -wetting / share;
        LongestStepS = 1 / double.MaxNative(double.MaxNative(wetWPerK, dryWPerK) / (1.9 * _finJPerK), 4 * shrinking);
    }
}
