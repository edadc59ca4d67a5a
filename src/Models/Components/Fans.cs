using Reefer.Models.Faults;
using Reefer.Models.Refrigerants;
using Reefer.Models.Systems;

namespace Reefer.Models.Components;

/// <summary>
/// The evaporator's fans. All their power ends as heat in the hold (Sørensen, equations C.51, C.52, C.59, C.60 and C.78).
/// </summary>
internal sealed class Fans : Component
{
    private const double LagS = 10;

    private readonly EvaporatorDesign _design;
    private readonly FaultSizes _faults;

    public Fans(EvaporatorDesign design, FaultSizes faults, double initialC)
        : base("fans")
    {
        (_design, _faults) = (design, faults);
        Declare(
            new StateInfo("stream_w_per_k", "W/K", 200, design.AirStreamWPerK(0, initialC)),
            new StateInfo("motor_heat_w", "W", 200, 0));
        Draught = Offer<Draught>("draught");
        Hold = Sending<Air>("hold");
        Supply = Sending<Socket>("supply");
        Speed = Reading<Signal>("speed");
        FrostKg = Reading<Signal>("frost");
        LongestStepS = LagS / 2;
    }

    public Draught Draught { get; }

    public Port<Air> Hold { get; }

    public Port<Socket> Supply { get; }

    public Port<Signal> Speed { get; }

    public Port<Signal> FrostKg { get; }

    public override void Publish(ReadOnlySpan<double> state) => (Draught.StreamWPerK, Draught.RiseK) = (state[0], state[1] / state[0]);

    public override void Evaluate(ReadOnlySpan<double> state, Span<double> rates)
    {
        var speed = (int)Speed.At.Value;
        var open = (1 - _faults[Fault.EvaporatorAirflow]) * _design.FrostedAirflow(FrostKg.At.Value);
        var settledWPerK = _design.AirStreamWPerK(speed, Hold.At.TemperatureC) * open;
        var powerW = _design.FanW(speed);
        rates[0] = (settledWPerK - state[0]) / LagS;

        // The motors warm up and cool down with the stream, so a trickle of air never carries all their heat.
        rates[1] = ((EvaporatorDesign.MotorShare * powerW) - state[1]) / LagS;
        (Hold.Sent, Supply.Sent) = (Flow.Power(powerW), Flow.Power(-powerW));
    }
}
