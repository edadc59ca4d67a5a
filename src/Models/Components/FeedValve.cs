using Reefer.Models.Faults;
using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Components;

/// <summary>
/// An <see cref="ExpansionValve"/> on the receiver's outlet. Two on one pool are the paper's splitting junction (equations C.5 to C.9).
/// When the pool runs low the outlet draws vapour too, which thins the flow and brings heat with it.
/// </summary>
internal sealed class FeedValve : Component
{
    // Two valves share the sources, so a held flow may take less than half of either.
    private const double MostDrawnShare = 0.35;

    private readonly double _areaM2;
    private readonly ReceiverDesign _receiver;
    private readonly FaultSizes _faults;
    private readonly Fault _restriction;

    public FeedValve(string name, double areaM2, ReceiverDesign receiver, FaultSizes faults, Fault restriction)
        : base(name)
    {
        (_areaM2, _receiver, _faults, _restriction) = (areaM2, receiver, faults, restriction);
        Liquid = Sending<Pool>("liquid");
        Vapour = Sending<TwoPhase>("vapour");
        Outlet = Sending<Inlet>("outlet");
        OpeningPct = Reading<Signal>("opening");
    }

    public Port<Pool> Liquid { get; }

    public Port<TwoPhase> Vapour { get; }

    public Port<Inlet> Outlet { get; }

    public Port<Signal> OpeningPct { get; }

    public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        var (pool, above) = (Liquid.At, Vapour.At.Vessel);
        var voidFraction = _receiver.VoidFraction(pool.LiquidKg);
        var density = double.Lerp(pool.Liquid.LiquidDensity, above.VapourDensity, voidFraction);
        var quality = voidFraction > 0 ? voidFraction * above.VapourDensity / density : 0;

        // Air above the liquid pushes it out, but once the outlet is uncovered it cannot push refrigerant that is not there.
        var drop = above.Pressure + (Vapour.At.AirPa * (1 - quality)) - Outlet.At.Pressure;
        var massFlow = new ExpansionValve(_areaM2 * (1 - _faults[_restriction])).MassFlow(OpeningPct.At.Value / 100, density, drop);
        Liquid.Sent = Flow.Of(-massFlow * (1 - quality), pool.Liquid.LiquidEnthalpy);
        Vapour.Sent = Flow.Of(-massFlow * quality, above.VapourEnthalpy);
        Outlet.Sent = -Liquid.Sent - Vapour.Sent;
        LongestStepS = massFlow > 0
            ? MostDrawnShare / (massFlow * double.MaxNative((1 - quality) / double.MaxNative(pool.LiquidKg, 1e-3), quality / above.MassKg))
            : double.PositiveInfinity;
    }
}
