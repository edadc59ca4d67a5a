namespace Reefer.Control.ModelFree.Study;

/// <summary>One PID controller in the ideal form, with the derivative taken of the measurement.</summary>
/// <param name="GainPerK">Of the logarithm of the input. Negative where more input lowers the output.</param>
/// <param name="ReferenceWeight">The share of a change of reference that the proportional term answers.</param>
/// <param name="SmoothingS">The time constant of a filter on the measurement.</param>
internal sealed record PidGains(double GainPerK, double IntegralS, double DerivativeS, double ReferenceWeight, double SmoothingS);

/// <summary>The baseline: two PID controllers in velocity form (Yu, equation 11).</summary>
internal sealed class PidLaw(PidGains temperature, PidGains superheat) : ILoopLaw
{
    private readonly Loop _temperature = new(temperature), _superheat = new(superheat);

    public Pair Move(Pair reference, Pair measured, Pair applied) =>
        new(_temperature.Move(reference.Temperature, measured.Temperature), _superheat.Move(reference.Superheat, measured.Superheat));

    private sealed class Loop(PidGains gains)
    {
        private double? _output, _reference;
        private double _rise;

        public double Move(double reference, double measured)
        {
            var (stepS, last) = (LoopRig.PeriodS, _output ?? measured);
            var rise = (measured - last) * stepS / (stepS + gains.SmoothingS);
            var proportional = (gains.ReferenceWeight * (reference - (_reference ?? reference))) - rise;
            var integral = (reference - last - rise) * stepS / gains.IntegralS;
            var derivative = (_rise - rise) * gains.DerivativeS / stepS;
            (_output, _reference, _rise) = (last + rise, reference, rise);
            return gains.GainPerK * (proportional + integral + derivative);
        }
    }
}
