using Reefer.Models.Faults;
using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Components;

/// <summary>
/// One volume of condensing refrigerant and one of metal, with its fan (Sørensen, equations C.17 to C.23).
/// It holds the pressure of the high side. Condensate that the receiver cannot take floods its tubes.
/// </summary>
internal sealed class Condenser : Component
{
    // Estimates: the metal that follows the refrigerant, the liquid that would drown the coil, and the lag of the pressure drop.
    private const double TubeShare = 0.25;
    private const double DrowningKg = 3;
    private const double DropLagS = 6;

    private readonly CondenserDesign _design;
    private readonly FaultSizes _faults;
    private readonly double _finJPerK;

    public Condenser(CondenserDesign design, Refrigerant refrigerant, FaultSizes faults, double initialC)
        : base("condenser")
    {
        (_design, _faults, _finJPerK) = (design, faults, design.MetalJPerK * (1 - TubeShare));
        Tubes = new Vessel(refrigerant, design.VolumeM3, design.MetalJPerK * TubeShare, initialC, design.FilmKg);
        Declare([.. Tubes.InitialStates, StateInfo.Temperature("metal_c", initialC, _finJPerK), new("pressure_drop_pa", "Pa", 20_000, 0)]);
        Inlet = Offer<Inlet>("inlet");
        Outlet = Offer<TwoPhase>("outlet");
        Outlet.Vessel = Tubes;
        Outside = Sending<Air>("outside");
        Supply = Sending<Socket>("supply");
        Fan = Reading<Signal>("fan");
    }

    public Vessel Tubes { get; }

    /// <summary>Its pressure is the compressor's discharge pressure, upstream of the condenser's own drop (equation C.20).</summary>
    public Inlet Inlet { get; }

    public TwoPhase Outlet { get; }

    public Port<Air> Outside { get; }

    public Port<Socket> Supply { get; }

    public Port<Signal> Fan { get; }

    public override void Publish(ReadOnlySpan<double> state)
    {
        Tubes.Settle(state[0], state[1]);
        Outlet.AirPa = _faults[Fault.NonCondensables] * Units.PascalsPerBar;

        // The film, and as much again on its way out, floods nothing.
        Outlet.FloodedShare = double.ClampNative((Tubes.LiquidKg - (2 * _design.FilmKg)) / DrowningKg, 0, 0.8);
        Inlet.Pressure = Tubes.Pressure + Outlet.AirPa + state[3];
    }

    public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        var (metalC, fan, fanHealth) = (state[2], (int)Fan.At.Value, 1 - _faults[Fault.CondenserFan]);
        var active = 1 - Outlet.FloodedShare;
        var airflow = double.MaxNative(CondenserDesign.Airflow(fan) * fanHealth, CondenserDesign.StillAir);
        var airWPerK = active * _design.AirWPerK * airflow * (1 - _faults[Fault.CondenserFouling]);
        var toMetalW = active * _design.RefrigerantWPerK * (Tubes.TemperatureC - metalC);
        var toAirW = airWPerK * (metalC - Outside.At.TemperatureC);
        var fanW = _design.FanW(fan) * fanHealth;

        (rates[0], rates[1]) = (Inlet.Inflow + Outlet.Inflow).Heated(-toMetalW);
        rates[2] = (toMetalW - toAirW) / _finJPerK;
        rates[3] = ((_design.PressureDropPaSPerKg * Inlet.Inflow.MassFlow) - state[3]) / DropLagS;
        (Outside.Sent, Supply.Sent) = (Flow.Power(toAirW + fanW), Flow.Power(-fanW));

        // The fastest mode is the tubes against the metal. The refrigerant's own heat capacity, left out here, is the margin.
        LongestStepS = 1.9 * _finJPerK / ((_design.RefrigerantWPerK / TubeShare) + (airWPerK * TubeShare));
    }
}
