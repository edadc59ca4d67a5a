using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Components;

/// <summary>
/// What passes between condenser and receiver (Sørensen, equations C.21 and C.24 to C.30). Condensate drains down through a last pass that
/// subcools it. When the pressure falls under the pool's boiling point, vapour rises back.
/// </summary>
internal sealed class CondensateLine : Component
{
    // Estimates: the time over which superheated liquid boils off, and the margin over which a filling tank shuts its inlet.
    private const double BoilingS = 15;
    private const double BrimKg = 0.4;

    private readonly CondenserDesign _condenser;
    private readonly ReceiverDesign _receiver;
    private readonly Refrigerant _refrigerant;

    public CondensateLine(CondenserDesign condenser, ReceiverDesign receiver, Refrigerant refrigerant)
        : base("condensate_line")
    {
        (_condenser, _receiver, _refrigerant) = (condenser, receiver, refrigerant);
        Above = Sending<TwoPhase>("above");
        Below = Sending<Pool>("below");
        Outside = Reading<Air>("outside");
    }

    public Port<TwoPhase> Above { get; }

    public Port<Pool> Below { get; }

    public Port<Air> Outside { get; }

    public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        var (tubes, pool) = (Above.At.Vessel, Below.At);
        var freeFlow = double.MaxNative(tubes.LiquidKg - _condenser.FilmKg, 0) / CondenserDesign.DrainS;
        var room = double.ClampNative((_receiver.CapacityKg - pool.LiquidKg) / BrimKg, 0, 1);

        // The last pass is part of the same coil, so the heat that it takes out stays with the condenser and leaves through its metal.
        var lastPass = _condenser.SubcoolingEffectiveness * _receiver.LastPassFill(pool.LiquidKg);
        var effectiveness = double.Lerp(lastPass, 1, Above.At.FloodedShare);
        var outletC = tubes.TemperatureC - (effectiveness * double.MaxNative(tubes.TemperatureC - Outside.At.TemperatureC, 0));
        var draining = Flow.Of(room * freeFlow, _refrigerant.SaturatedAt(outletC).LiquidEnthalpy);

        var excessK = pool.TemperatureC - tubes.TemperatureC;
        var excessKg = double.MinNative(pool.HeatCapacity * excessK / pool.Liquid.LatentHeat, pool.LiquidKg / 4);
        var boiling = double.MaxNative(excessKg, 0) / BoilingS;
        Below.Sent = draining - Flow.Of(boiling, pool.Liquid.VapourEnthalpy).Heated(_receiver.VapourWPerK * excessK);
        Above.Sent = -Below.Sent;
        LongestStepS = room < 1 && freeFlow > 0 ? BrimKg / freeFlow : double.PositiveInfinity;
    }
}
