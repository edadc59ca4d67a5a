using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Control;

/// <summary>What the controller is to hold now.</summary>
internal readonly record struct Goal(double SetpointC)
{
    public bool IsChilled { get; init; } = Setpoint.IsChilled(SetpointC);

    /// <summary>For chilled cargo, which cold injures. The baselines <c>pi</c> and <c>pulsed</c> keep it only if it is binding.</summary>
    public double LowestSupplyC { get; init; } = SetpointC - CargoLimits.SupplyBelowK;

    /// <summary>A program has asked for <see cref="LowestSupplyC"/>, so every controller keeps it.</summary>
    public bool IsSupplyLimitBinding { get; init; }

    /// <summary>Nothing is planned: the PI loop holds the supply air with fast fans, as a cold treatment needs.</summary>
    public bool IsSteady { get; init; }

    /// <summary>The fan mode of a unit's own controller. It makes <c>pulsed</c> run as <c>pi</c>.</summary>
    public bool HasContinuousFans { get; init; }

    /// <summary>A cold treatment is under way, which nothing may disturb.</summary>
    public bool IsTreating { get; init; }

    /// <summary>
    /// Of a multi-temperature unit. A zone that has no order is on, the first at <see cref="SetpointC"/> and the others as in the profile.
    /// </summary>
    public IReadOnlyList<ZoneOrder>? Zones { get; init; }
}
