using Reefer.Models.Refrigerants;

namespace Reefer.Models.Components;

/// <summary>
/// One volume of condensing refrigerant and one of metal (Sørensen, equations C.17 to C.23). It holds the pressure of the high side.
/// Condensate drains to the receiver through a last pass that subcools it; what the receiver cannot take floods the tubes.
/// </summary>
internal sealed class Condenser(CondenserDesign design, Refrigerant refrigerant, double initialC)
{
    // Estimates: the metal that follows the refrigerant, and the liquid that would drown the coil.
    private const double TubeShare = 0.25;
    private const double DrowningKg = 3;

    private readonly double _finJPerK = design.MetalJPerK * (1 - TubeShare);
    private double _finC = initialC;
    private double _subcoolingW;

    public Vessel Tubes { get; } = new(refrigerant, design.VolumeM3, design.MetalJPerK * TubeShare, initialC, design.FilmKg);

    public double EnergyJ => Tubes.EnergyJ + (_finJPerK * _finC);

    /// <summary>All the heat that went to the outside air in the last step.</summary>
    public double RejectedW { get; private set; }

    // Liquid on its way out floods nothing; more than that does.
    private double FloodedShare => Math.Clamp((Tubes.LiquidKg - (2 * design.FilmKg)) / DrowningKg, 0, 0.8);

    /// <summary>The condensate that leaves for the receiver.</summary>
    /// <param name="room">From 0, when the receiver is full, to 1.</param>
    /// <param name="lastPassFill">From 0, when the charge is too low to keep the last pass full, to 1.</param>
    public Flow Drain(double room, double lastPassFill, double ambientC)
    {
        var massFlow = room * Math.Max(Tubes.LiquidKg - design.FilmKg, 0) / CondenserDesign.DrainS;
        var effectiveness = double.Lerp(design.SubcoolingEffectiveness * lastPassFill, 1, FloodedShare);
        var outletC = Tubes.TemperatureC - (effectiveness * Math.Max(Tubes.TemperatureC - ambientC, 0));
        var outlet = Flow.Of(massFlow, refrigerant.SaturatedAt(outletC).LiquidEnthalpy);
        _subcoolingW = (massFlow * Tubes.Saturated.LiquidEnthalpy) - outlet.EnthalpyFlow;
        return outlet;
    }

    /// <param name="net">All refrigerant that enters less all that leaves, the drain included.</param>
    /// <param name="airflow">The air side's conductance, beside that of a clean coil with the fan at low speed.</param>
    public void Advance(Flow net, double airflow, double ambientC, double stepS)
    {
        var active = 1 - FloodedShare;
        var toMetalW = active * design.RefrigerantWPerK * (Tubes.TemperatureC - _finC);
        var toAirW = active * design.AirWPerK * airflow * (_finC - ambientC);

        // The last pass is part of the same coil, so its heat too must get through the fins to the air.
        _finC += (toMetalW + _subcoolingW - toAirW) * stepS / _finJPerK;
        Tubes.Advance(net.Heated(-toMetalW - _subcoolingW), stepS);
        RejectedW = toAirW;
    }
}
