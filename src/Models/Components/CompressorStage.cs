using Reefer.Models.Faults;
using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Components;

/// <summary>
/// One of the compressor's two stages, which store nothing (Sørensen, section C 2.3). Its reed valves let gas through whenever the
/// pressure falls along its way, whether the pistons move or not, so refrigerant migrates in a unit at rest.
/// </summary>
internal sealed class CompressorStage : Component
{
    // Estimates. The first, in kg/(s Pa), evens out a pressure in some ten seconds.
    private const double ReedValveConductance = 4e-8;
    private const double LiquidResidenceS = 15;

    // A held flow may take this share of the gas at its source.
    private const double MostDrawnShare = 0.9;

    private readonly CompressorDesign _design;
    private readonly Refrigerant _refrigerant;
    private readonly double _cylinderM3;
    private readonly FaultSizes _faults;

    public CompressorStage(string name, CompressorDesign design, Refrigerant refrigerant, double cylinderM3, FaultSizes faults)
        : base(name)
    {
        (_design, _refrigerant, _cylinderM3, _faults) = (design, refrigerant, cylinderM3, faults);
        Suction = Sending<GasOutlet>("suction");
        Discharge = Sending<Inlet>("discharge");
        Supply = Sending<Socket>("supply");
        Outside = Sending<Air>("outside");
        SpeedHz = Reading<Signal>("speed");
    }

    public Port<GasOutlet> Suction { get; }

    public Port<Inlet> Discharge { get; }

    public Port<Socket> Supply { get; }

    public Port<Air> Outside { get; }

    public Port<Signal> SpeedHz { get; }

    public double OutletC { get; private set; }

    public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        var (source, hz, outletPa) = (Suction.At, SpeedHz.At.Value, Discharge.At.Pressure);
        var gas = source.Gas;
        var stroke = _design.Compress(_refrigerant, _cylinderM3, gas, outletPa, hz, _faults[Fault.CompressorWear]);
        var gasFlow = stroke.MassFlow + (ReedValveConductance * double.MaxNative(gas.Pressure - outletPa, 0));
        var drawn = Flow.Of(gasFlow, gas.Enthalpy) + Flow.Of(hz > 0 ? source.LooseLiquidKg / LiquidResidenceS : 0, source.LiquidEnthalpy);

        // Each stage has half the friction.
        var electricW = _design.ElectricW(stroke.WorkW, hz / 2);
        Suction.Sent = -drawn;
        Discharge.Sent = drawn.Heated(stroke.WorkW);
        Supply.Sent = Flow.Power(-electricW);
        Outside.Sent = Flow.Power(electricW - stroke.WorkW);
        OutletC = stroke.OutletC;
        LongestStepS = drawn.MassFlow > 0 ? MostDrawnShare * source.HeldKg / drawn.MassFlow : double.PositiveInfinity;
    }
}
