using Reefer.Models.Systems;

namespace Reefer.Models.Components;

/// <summary>All that lies beyond the container: the air, the mains and the actuators' signals. It keeps a tally of what crosses.</summary>
internal sealed class Boundary : Component
{
    private readonly double _electronicsW;

    public Boundary(double electronicsW)
        : base("outside")
    {
        _electronicsW = electronicsW;
        Declare(
            new StateInfo("heat_j", "J", 1e9, 0) { JoulesPerUnit = 1, IsTally = true },
            new StateInfo("drawn_j", "J", 1e9, 0) { JoulesPerUnit = -1, IsTally = true },
            new StateInfo("lost_kg", "kg", 0.03, 0) { IsRefrigerant = true, IsTally = true });
        (Air, Mains, Vent, LostKg) = (Offer<Air>("air"), Offer<Socket>("mains"), Offer<Inlet>("vent"), Offer<Signal>("lost_kg"));
        (CompressorHz, HeaterPct) = (Offer<Signal>("compressor_hz"), Offer<Signal>("heater_pct"));
        (ExpansionPct, EconomizerPct) = (Offer<Signal>("expansion_pct"), Offer<Signal>("economizer_pct"));
        (CondenserFan, EvaporatorFan, Door) = (Offer<Signal>("condenser_fan"), Offer<Signal>("evaporator_fan"), Offer<Signal>("door"));
    }

    public Air Air { get; }

    public Socket Mains { get; }

    /// <summary>Takes the refrigerant that leaks.</summary>
    public Inlet Vent { get; }

    public Signal LostKg { get; }

    public Signal CompressorHz { get; }

    public Signal HeaterPct { get; }

    public Signal ExpansionPct { get; }

    public Signal EconomizerPct { get; }

    public Signal CondenserFan { get; }

    public Signal EvaporatorFan { get; }

    /// <summary>From 0 for shut to 1 for wide open.</summary>
    public Signal Door { get; }

    public bool IsPowered { get; set; } = true;

    public double PowerW => (IsPowered ? _electronicsW : 0) - Mains.Inflow.EnthalpyFlow;

    public double DrawnJ { get; private set; }

    public override void Publish(ReadOnlySpan<double> state) => (DrawnJ, LostKg.Value) = (state[1], state[2]);

    public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        rates[0] = Air.Inflow.EnthalpyFlow + Vent.Inflow.EnthalpyFlow + (IsPowered ? _electronicsW : 0);
        rates[1] = PowerW;
        rates[2] = Vent.Inflow.MassFlow;
    }
}
