using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Components;

/// <summary>
/// Passes the main stream on to the evaporator and the side stream to the junction, with the heat of <see cref="EconomizerDesign"/> moved
/// from one to the other. The main valve really sits after it; since throttling keeps the enthalpy, the order makes no difference.
/// </summary>
internal sealed class Economizer : Component
{
    private readonly EconomizerDesign _design;
    private readonly Refrigerant _refrigerant;

    public Economizer(EconomizerDesign design, Refrigerant refrigerant)
        : base("economizer")
    {
        (_design, _refrigerant) = (design, refrigerant);
        MainInlet = Offer<Inlet>("main_inlet");
        SideInlet = Offer<Inlet>("side_inlet");
        MainOutlet = Sending<Inlet>("main_outlet");
        SideOutlet = Sending<Inlet>("side_outlet");
        Source = Reading<Pool>("source");
    }

    public Inlet MainInlet { get; }

    public Inlet SideInlet { get; }

    public Port<Inlet> MainOutlet { get; }

    public Port<Inlet> SideOutlet { get; }

    public Port<Pool> Source { get; }

    public override void Publish(ReadOnlySpan<double> state) =>
        (MainInlet.Pressure, SideInlet.Pressure) = (MainOutlet.At.Pressure, SideOutlet.At.Pressure);

    public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        var (main, side) = (MainInlet.Inflow, SideInlet.Inflow);
        var heatW = main.MassFlow > 0 && side.MassFlow > 0
            ? _design.Exchange(_refrigerant, Source.At.TemperatureC, main.EnthalpyFlow / main.MassFlow, main.MassFlow, SideInlet.Pressure)
                .Heat(side.MassFlow)
            : 0;
        (MainOutlet.Sent, SideOutlet.Sent) = (main.Heated(-heatW), side.Heated(heatW));
    }
}
