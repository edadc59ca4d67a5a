using Reefer.Diagnostics.Twin;
using Reefer.Models;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Residuals;

/// <summary>
/// The condenser in the minutes after a stop. Heat that a dirty coil holds back fades with the rest of its heat, while the pressure of
/// air in it, or the error of a sensor, stays.
/// </summary>
internal sealed class RestingCondenser()
    : Residual("After a stop, the condensing temperature over the outside air", "K", noise: new(0.15, 0.04), tolerance: new(1, 0.3))
{
    private const double LongestRestS = 900;

    public override IReadOnlyList<Channel> Needs { get; } = [Channel.DischargeBar, Channel.CompressorHz];

    public override string Occasion => "stopping";

    public override bool IsFickle => true;

    public override Comparison? Compare(Moment twin, Terms terms)
    {
        var (activity, approachK) = (twin.Activity, twin.State.LastApproachK);
        if (twin.IsRunning || !activity.IsSettled || !twin.IsCondenserSettled || activity.SteadyS + activity.StepS > LongestRestS
            || approachK == 0 || twin[Channel.DischargeBar] is not { } dischargeBar || twin.AmbientC < twin.ReturnC + 3)
        {
            return null;
        }

        var restS = activity.SteadyS + (activity.StepS / 2);
        var leftK = approachK * Math.Exp(-restS / LongestRestS);
        terms.Add(1.5, 0.5 * leftK, 0.4 * approachK * Math.Exp(-restS / 200), 0.2 * approachK * activity.Duty);
        terms.Add(0.5 * (twin.AmbientC - 22) / 15, 0.5 * (twin.ReturnC + 8) / 15, activity.IsDense ? 0 : 0.2 * approachK);
        var condensingC = twin.Cycle.Refrigerant.SaturationC(dischargeBar * Units.PascalsPerBar);
        return new(condensingC - twin.AmbientC, leftK, Doubt: activity.IsDense ? 0 : approachK * (activity.StepS > 400 ? 0.2 : 0.06));
    }
}
