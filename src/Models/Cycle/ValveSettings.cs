namespace Reefer.Models.Cycle;

/// <summary>How the two valves are run.</summary>
/// <param name="SuperheatShiftK">From <see cref="SteadyCycle.SuperheatK"/>.</param>
/// <param name="EconomizerFeed">The share of what the economizer could boil.</param>
internal readonly record struct ValveSettings(double SuperheatShiftK, double EconomizerFeed)
{
    /// <summary>No shift takes the superheat under this.</summary>
    public const double LeastSuperheatK = 3;

    /// <summary>The economizer has no sensor of its own, so it is fed a little less than it could boil.</summary>
    public static ValveSettings Usual { get; } = new(0, 0.9);

    public double Shifted(double superheatK) => Math.Max(superheatK + SuperheatShiftK, LeastSuperheatK);
}
