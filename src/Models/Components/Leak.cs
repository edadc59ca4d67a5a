using Reefer.Models.Faults;
using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Components;

/// <summary>
/// Brings the charge to what a leak or an overcharge leaves. A leak takes from the high side, in proportion to what each part holds.
/// An overcharge is liquid put into the condenser.
/// </summary>
internal sealed class Leak : Component
{
    // How quickly the charge follows a fault that is injected at once.
    private const double FollowS = 300;

    private readonly double _chargeKg;
    private readonly FaultSizes _faults;

    public Leak(double chargeKg, FaultSizes faults)
        : base("leak")
    {
        (_chargeKg, _faults) = (chargeKg, faults);
        Liquid = Sending<Pool>("liquid");
        Tubes = Sending<TwoPhase>("tubes");
        Outside = Sending<Inlet>("outside");
        LostKg = Reading<Signal>("lost");
    }

    public Port<Pool> Liquid { get; }

    public Port<TwoPhase> Tubes { get; }

    public Port<Inlet> Outside { get; }

    public Port<Signal> LostKg { get; }

    public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        var (pool, tubes, lostShare) = (Liquid.At, Tubes.At.Vessel, _faults[Fault.RefrigerantLeak] - _faults[Fault.Overcharge]);
        var wantedKg = lostShare == 0 ? 0 : LostKg.At.Value - (_chargeKg * lostShare);
        if (wantedKg >= 0)
        {
            (Liquid.Sent, Tubes.Sent) = (default, Flow.Of(wantedKg / FollowS, tubes.Saturated.LiquidEnthalpy));
        }
        else
        {
            var rate = Math.Max(wantedKg / (pool.LiquidKg + tubes.MassKg), -1) / FollowS;
            Liquid.Sent = Flow.Of(rate * pool.LiquidKg, pool.Liquid.LiquidEnthalpy);
            Tubes.Sent = Flow.Of(rate * tubes.LiquidKg, tubes.Saturated.LiquidEnthalpy)
                + Flow.Of(rate * (tubes.MassKg - tubes.LiquidKg), tubes.VapourEnthalpy);
        }

        Outside.Sent = -Liquid.Sent - Tubes.Sent;
    }
}
