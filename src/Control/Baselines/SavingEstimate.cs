using Reefer.Control.Planning;
using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Baselines;

/// <summary>
/// What share of the reference controller's energy a unit has drawn, from its samples. The model prices what the actuators did, and then
/// the same net cooling as the reference gives it: with the fans always on, and when the walls let the heat in. Both sides are the
/// model's, so that its error, and a unit's wear, largely cancel.
/// </summary>
internal sealed class SavingEstimate(UnitProfile profile)
{
    private const double StepHz = 2, AirStepK = 1, AmbientStepK = 2;

    private readonly SteadyCycle _cycle = new(profile);
    private readonly Dictionary<(double, int, int, double, double), OperatingPoint> _points = [];

    // Seconds by the outside air, in steps. Cold that is stored by night is used by day, so a day is judged as a whole.
    private readonly SortedDictionary<double, double> _ambientS = [];
    private double _netJ, _airCs, _chilledS;
    private CostCurves? _curves;

    /// <summary>What the model says the unit drew in the samples so far.</summary>
    public double ModelledJ { get; private set; }

    public double Seconds { get; private set; }

    /// <returns>False if the sample lacks a reading, or falls in a defrost or a power cut, which cost both controllers alike.</returns>
    public bool Add(in Sample sample, double seconds)
    {
        if (sample[Channel.Defrost] is 1 || sample[Channel.Mains] is 0
            || (sample[Channel.CompressorHz], sample[Channel.CondenserFan], sample[Channel.EvaporatorFan], sample[Channel.SetpointC])
                is not ({ } hz, { } condenserFan, { } fan, { } setpointC)
            || (sample[Channel.ReturnC], sample[Channel.AmbientC]) is not ({ } airC and >= -35 and <= 35,
            { } ambientC and >= -40 and <= 55))
        {
            return false;
        }

        ambientC = Stepped(ambientC, AmbientStepK);
        var (netW, powerW) = (-profile.Evaporator.FanW((int)fan), profile.AuxiliaryW((int)condenserFan, (int)fan));
        if (hz > 0)
        {
            var speed = Math.Clamp(Stepped(hz, StepHz), profile.Compressor.MinimumHz, profile.Compressor.MaximumHz);
            var key = (speed, (int)condenserFan, (int)fan, Stepped(airC, AirStepK), ambientC);
            (_, _, netW, powerW) = _points.TryGetValue(key, out var known)
                ? known
                : _points[key] = _cycle.Settle(speed, key.Item2, key.Item3, key.Item4, ambientC);
        }

        var heaterW = profile.HeaterW * (sample[Channel.HeaterPct] ?? 0) / 100;
        _netJ += (netW - heaterW) * seconds;
        ModelledJ += (powerW + heaterW) * seconds;
        _airCs += airC * seconds;
        _chilledS += Setpoint.IsChilled(setpointC) ? seconds : 0;
        _ambientS[ambientC] = _ambientS.GetValueOrDefault(ambientC) + seconds;
        Seconds += seconds;
        return true;
    }

    /// <summary>What the reference would have drawn in the same time. The sums then start again.</summary>
    public double CloseReferenceJ()
    {
        _curves ??= new CostCurves(_cycle, new UnitCondition(_cycle));
        var (airC, fan) = (_airCs / Seconds, _chilledS > Seconds / 2 ? 2 : 1);
        var meanAmbientC = _ambientS.Sum(step => step.Key * step.Value) / Seconds;
        var referenceJ = _ambientS.Sum(step =>
        {
            var coolingW = (_netJ / Seconds) + (profile.Box.WallWPerK * (step.Key - meanAmbientC)) + profile.Evaporator.FanW(fan);
            return step.Value * (PowerW(_curves.At(airC, step.Key, fan), coolingW) + profile.AuxiliaryW(0, fan));
        });
        _ambientS.Clear();
        _netJ = _airCs = _chilledS = ModelledJ = Seconds = 0;
        return referenceJ;
    }

    // Under its lowest speed the compressor cycles, and under nothing the heater takes over.
    private static double PowerW(CostPoint[] curve, double coolingW)
    {
        var above = Array.FindIndex(curve, point => point.CoolingW >= coolingW);
        var (from, to) = (above > 0 ? curve[above - 1] : default, curve[Math.Max(above, 0)]);
        return coolingW <= 0 ? -coolingW
            : above < 0 ? curve[^1].PowerW
            : double.Lerp(from.PowerW, to.PowerW, (coolingW - from.CoolingW) / (to.CoolingW - from.CoolingW));
    }

    private static double Stepped(double value, double step) => Math.Round(value / step) * step;
}
