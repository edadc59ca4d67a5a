using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Health;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Inspections;

/// <summary>What the twin knows of a unit's parts at the moment of an inspection.</summary>
/// <param name="Standing">The findings that have not cleared.</param>
/// <param name="Health">By the fault's number.</param>
internal sealed record Evidence(IReadOnlyList<Finding> Standing, IReadOnlyList<HealthParameter> Health, IdleSpells Idle)
{
    /// <summary>For how much running a part's evidence vouches.</summary>
    public static TimeSpan Recent { get; } = TimeSpan.FromDays(3);

    public HealthParameter Of(Fault fault) => Health[(int)fault];

    /// <summary>Whether a moderate fault of this kind would have shown of late, and has not.</summary>
    public bool RulesOut(Fault fault) => Of(fault) is { IsVouchedFor: true, LastSeen: { } seen } && Idle.RunSince(seen) <= Recent;
}
