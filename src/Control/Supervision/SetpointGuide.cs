using Reefer.Control.Planning;
using Reefer.Models;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Supervision;

/// <summary>
/// Turns a plan into what a unit's own controller understands. That controller holds frozen cargo by the return air, so it is given the
/// air that the plan expects, less the amount by which it has lately missed what it was given.
/// </summary>
internal sealed class SetpointGuide(ControllerKind kind)
{
    /// <summary>From the booked set point. The upper one leaves the unit's own swing room under the air's limit.</summary>
    public const double MostBelowK = 1.2, MostAboveK = 0.6;

    // The plan keeps this far inside its limits, because the unit follows it only roughly.
    private const double RoughnessK = 0.13;

    // A unit takes its set point in tenths, and its loops need time to follow one.
    private const double StepK = 0.1;
    private static readonly TimeSpan Dwell = TimeSpan.FromMinutes(30);

    private const double MissMemoryS = 3 * Units.SecondsPerHour, MostMissK = 1;

    private (DateTimeOffset At, double BookedC, double OffsetK)? _given;
    private double _missK;

    private FanMode Fans => kind is ControllerKind.Mpc or ControllerKind.Pulsed ? FanMode.Automatic : FanMode.Continuous;

    /// <summary>Chilled cargo is not planned: the unit's own pulses of cold air cannot be bounded from outside.</summary>
    public static Goal ForPlanner(in Goal goal) => goal with { IsSteady = goal.IsSteady || goal.IsChilled };

    public static Circumstances ForPlanner(Circumstances known) => known with { AirDoubtK = known.AirDoubtK + RoughnessK };

    /// <param name="plan">Null when there is none that can be trusted.</param>
    /// <param name="airC">The hold's, as the observer takes it.</param>
    public Guidance Step(DateTimeOffset now, in Goal goal, Plan? plan, double airC, double stepS)
    {
        if (plan is null)
        {
            _given = null;

            // A planner that lacks its plan has lost sight of frozen cargo. Pulses never have a plan.
            var mayRest = goal.IsChilled ? !goal.IsSteady && !goal.IsSupplyLimitBinding : kind == ControllerKind.Pulsed;
            return new Guidance(goal.SetpointC, mayRest ? Fans : FanMode.Continuous);
        }

        if (_given is var (_, bookedC, givenK))
        {
            _missK = Math.Clamp(double.Lerp(_missK, airC - bookedC - givenK, stepS / MissMemoryS), -MostMissK, MostMissK);
        }

        if (_given is not { } given || given.BookedC != goal.SetpointC || (now - given.At).Duration() >= Dwell)
        {
            var wantedK = MeanAirC(plan, now) - goal.SetpointC - _missK;
            _given = given = (now, goal.SetpointC, Math.Clamp(Math.Round(wantedK / StepK) * StepK, -MostBelowK, MostAboveK));
        }

        // A frozen set point must not turn into a chilled one, which the unit would hold by other rules.
        var setpointC = Math.Max(Math.Round(goal.SetpointC + given.OffsetK, 2), Setpoint.MinimumC);
        return new Guidance(Setpoint.IsChilled(setpointC) ? goal.SetpointC : setpointC, Fans);
    }

    private static double MeanAirC(Plan plan, DateTimeOffset now)
    {
        var (sum, seconds) = (0.0, 0.0);
        foreach (var step in plan.Steps)
        {
            var fromS = (step.Start - now).TotalSeconds;
            var withinS = Math.Max(Math.Min(fromS + step.LengthS, Units.SecondsPerHour) - Math.Max(fromS, 0), 0);
            (sum, seconds) = (sum + (withinS * step.AirC), seconds + withinS);
        }

        return sum / seconds;
    }
}
