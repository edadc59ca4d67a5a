using Reefer.Telemetry.Messages.TuningSets;
using static Reefer.Control.ModelFree.PseudoGradient;

namespace Reefer.Control.ModelFree;

/// <summary>
/// Model-free adaptive control in full form (Yu, Hou and Zhang, 2018): two single loops (equation 10), or one multivariable controller
/// (equation 19). A reading that is NaN is missing: nothing is learnt from it, and its error moves nothing.
/// </summary>
internal sealed class AdaptiveLaw(LawTuning tuning, bool isCoupled) : ILoopLaw
{
    // A linearization says nothing of a point that is far away, as in a pull-down. It is approached at the pace of this error.
    private static readonly Pair MostErrorK = new(3, 4);

    private readonly PseudoGradient[] _gradients = [new(0, tuning, isCoupled), new(1, tuning, isCoupled)];
    private readonly LoopTuning[] _loops = [tuning.Temperature, tuning.Superheat];
    private readonly double[] _history = new double[Length], _outputs = [double.NaN, double.NaN], _aheadK = new double[2];
    private Pair? _reference, _applied;
    private Pair _wanted;

    public LawTuning Tuning => tuning;

    /// <summary>After a stop, the past says nothing of what comes.</summary>
    public void Restart()
    {
        Array.ForEach(_gradients, gradient => gradient.Reset());
        Array.Clear(_history);
        Array.Clear(_aheadK);
        (_outputs[0], _outputs[1], _reference, _applied) = (double.NaN, double.NaN, null, null);
    }

    public Pair Move(Pair reference, Pair measured, Pair applied)
    {
        var (moved, shifted) = (applied - (_applied ?? applied), reference - (_reference ?? reference));
        (_history[Inputs], _history[Inputs + 1], _applied, _reference) = (moved.Temperature, moved.Superheat, applied, reference);
        var changes = new Pair(Observe(0, measured.Temperature), Observe(1, measured.Superheat));
        (_history[Earlier], _history[Earlier + 1]) = (_history[Latest], _history[Latest + 1]);
        (_history[Latest], _history[Latest + 1]) = changes;
        _wanted = new Pair(Wanted(0, reference, shifted), Wanted(1, reference, shifted));

        // Equation 13's minimum is (λ + ΦᵀΦ)⁻¹ Φᵀ times what is wanted. The paper has a norm in place of the inverse, which saves
        // little with two loops and loses their decoupling. Without coupling the two are the same.
        var (valve, speed) = (Effect(0), Effect(1));
        var (a, b, d) = (Dot(valve, valve) + Penalty(0), Dot(valve, speed), Dot(speed, speed) + Penalty(1));
        var (forValve, forSpeed) = (Dot(valve, _wanted), Dot(speed, _wanted));
        return new Pair(((d * forValve) - (b * forSpeed)) / ((a * d) - (b * b)), ((a * forSpeed) - (b * forValve)) / ((a * d) - (b * b)));
    }

    /// <summary>In place of the last move when the speed is at a limit: the valve's move for the supply air alone.</summary>
    public double ValveAlone() => Effect(0).Temperature * _wanted.Temperature / (Math.Pow(Effect(0).Temperature, 2) + Penalty(0));

    private static double Dot(Pair one, Pair other) => (one.Temperature * other.Temperature) + (one.Superheat * other.Superheat);

    // Each output is weighed against its own first guess, so that the superheat, which moves more, does not rule both inputs.
    private Pair Effect(int input) =>
        new(_gradients[0][Inputs + input] / _loops[0].ResponseK, _gradients[1][Inputs + input] / _loops[1].ResponseK);

    private double Penalty(int input) => _loops[input].MoveWeight;

    private double Observe(int loop, double reading)
    {
        var (last, stepS) = (_outputs[loop], UnitController.Period.TotalSeconds);
        var change = (reading - last) * stepS / (stepS + _loops[loop].SmoothingS);
        if (double.IsNaN(change))
        {
            _outputs[loop] = reading;
            return 0;
        }

        _outputs[loop] += change;
        _gradients[loop].Learn(_history, change);
        return change;
    }

    // The change that the inputs are to bring about, beyond the one that is under way.
    private double Wanted(int loop, Pair reference, Pair shifted)
    {
        // The desired output follows a path to a new reference. Feedback would else add to what the lead has set going, and overshoot.
        var (own, stepS) = (_loops[loop], UnitController.Period.TotalSeconds);
        var alongK = (_aheadK[loop] + shifted[loop]) * stepS / (stepS + own.ApproachS);
        _aheadK[loop] += shifted[loop] - alongK;
        var errorK = Math.Clamp(reference[loop] - _aheadK[loop] - _outputs[loop], -MostErrorK[loop], MostErrorK[loop]);
        var wantedK = (own.Step * errorK) + (own.Momentum * alongK) + (own.Lead * shifted[loop]);
        for (var element = 0; element < Inputs; element++)
        {
            wantedK -= _gradients[loop][element] * _history[element];
        }

        return double.IsNaN(wantedK) ? 0 : wantedK / own.ResponseK;
    }
}
