using Reefer.Models.Faults;
using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Components;

/// <summary>
/// Electric rods under the coil. The fans carry their heat into the hold; in still air it rises into the coil, and defrosts it.
/// </summary>
internal sealed class Heater : Component
{
    // Estimates: the share that reaches the coil in still air, and the stream under which the air counts as still.
    private const double RisingShare = 0.85;
    private const double StillWPerK = 150;

    private readonly double _ratedW;
    private readonly FaultSizes _faults;

    public Heater(double ratedW, FaultSizes faults)
        : base("heater")
    {
        (_ratedW, _faults) = (ratedW, faults);
        Hold = Sending<Air>("hold");
        Coil = Sending<Fins>("coil");
        Supply = Sending<Socket>("supply");
        Draught = Reading<Draught>("draught");
        DutyPct = Reading<Signal>("duty");
    }

    public Port<Air> Hold { get; }

    public Port<Fins> Coil { get; }

    public Port<Socket> Supply { get; }

    public Port<Draught> Draught { get; }

    public Port<Signal> DutyPct { get; }

    /// <summary>How much it warms the supply air.</summary>
    public double RiseK => Hold.Sent.EnthalpyFlow / double.MaxNative(Draught.At.StreamWPerK, StillWPerK);

    public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        var powerW = _ratedW * DutyPct.At.Value / 100 * (1 - _faults[Fault.Heater]);
        var risingW = powerW * RisingShare * double.MaxNative(1 - (Draught.At.StreamWPerK / StillWPerK), 0);
        (Hold.Sent, Coil.Sent, Supply.Sent) = (Flow.Power(powerW - risingW), Flow.Power(risingW), Flow.Power(-powerW));
    }
}
