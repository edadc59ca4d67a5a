using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Components;

/// <summary>The casing between the stages, where the economizer's stream joins the first stage's (Sørensen, section C 2.1).</summary>
internal sealed class Junction : Component
{
    private readonly CompressorDesign _design;
    private readonly Refrigerant _refrigerant;

    public Junction(CompressorDesign design, Refrigerant refrigerant, double initialC)
        : base("junction")
    {
        (_design, _refrigerant) = (design, refrigerant);
        Casing = new Vessel(refrigerant, design.IntermediateM3, design.CasingJPerK, initialC, liquidKg: 0);
        Declare(Casing.InitialStates);
        Inlet = Offer<Inlet>("inlet");
        Outlet = Offer<GasOutlet>("outlet");
        Outside = Sending<Air>("outside");
    }

    public Vessel Casing { get; }

    public Inlet Inlet { get; }

    public GasOutlet Outlet { get; }

    public Port<Air> Outside { get; }

    public override void Publish(ReadOnlySpan<double> state)
    {
        Casing.Settle(state[0], state[1]);
        Inlet.Pressure = Casing.Pressure;
        Outlet.Gas = _refrigerant.VapourAt(Casing.Pressure, Casing.TemperatureC);
        (Outlet.LooseLiquidKg, Outlet.LiquidEnthalpy, Outlet.HeldKg) = (Casing.LiquidKg, Casing.Saturated.LiquidEnthalpy, Casing.MassKg);
    }

    public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        Outside.Sent = Flow.Power(_design.CasingWPerK * (Casing.TemperatureC - Outside.At.TemperatureC));
        (rates[0], rates[1]) = Inlet.Inflow + Outlet.Inflow - Outside.Sent;
    }
}
