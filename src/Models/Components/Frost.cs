using Reefer.Models.Hold;
using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Components;

/// <summary>
/// Water that the coil takes from the air. Under 0 °C it stays as frost, and over 0 °C it drains, as does frost that melts.
/// By the analogy of heat and mass transfer, the air comes as near to the humidity at the wet metal as it does to its temperature.
/// </summary>
internal sealed class Frost : Component
{
    // Estimates: from metal to a full layer of frost, the frost that makes a full layer, and the span over which condensate starts to
    // freeze.
    private const double MeltingWPerK = 1200;
    private const double FullLayerKg = 0.5;
    private const double FreezingK = 0.5;

    private readonly EvaporatorDesign _design;

    public Frost(EvaporatorDesign design)
        : base("frost")
    {
        _design = design;
        Declare(new StateInfo("frost_kg", "kg", 0.5, 0) { JoulesPerUnit = -MoistAir.FusionJPerKg });
        Kg = Offer<Signal>("kg");
        Hold = Sending<Air>("hold");
        Coil = Sending<Fins>("coil");
        Draught = Reading<Draught>("draught");
    }

    public Signal Kg { get; }

    public Port<Air> Hold { get; }

    public Port<Fins> Coil { get; }

    public Port<Draught> Draught { get; }

    public override void Publish(ReadOnlySpan<double> state) => Kg.Value = state[0];

    public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        var (fins, frostKg) = (Coil.At, state[0]);
        var excess = Hold.At.Humidity > 0 ? Hold.At.Humidity - MoistAir.SaturationHumidity(fins.WetC) : 0;
        var settling = excess > 0
            ? excess / MoistAir.SpecificHeat
                * _design.AirToMetalWPerK(fins.WetShare * _design.FrostedConductance(frostKg), Draught.At.StreamWPerK)
            : 0;
        var meltingKgPerS = MeltingWPerK * double.MaxNative(fins.MeanC, 0) / MoistAir.FusionJPerKg;

        var freezingShare = double.ClampNative(-fins.WetC / FreezingK, 0, 1);
        rates[0] = (settling * freezingShare) - (meltingKgPerS * double.MinNative(frostKg / FullLayerKg, 1));
        Hold.Sent = Flow.Of(-settling, MoistAir.EvaporationJPerKg);
        Coil.Sent = Flow.Power((settling * MoistAir.EvaporationJPerKg) + (rates[0] * MoistAir.FusionJPerKg));
        LongestStepS = meltingKgPerS > 0 && frostKg > 0 ? FullLayerKg / meltingKgPerS / 2 : double.PositiveInfinity;
    }
}
