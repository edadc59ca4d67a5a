using Reefer.Models.Components;
using Reefer.Models.Simulation;

namespace Reefer.Models.Profiles;

/// <summary>The profile of any kind of unit. Code that serves all kinds asks this what the unit has, and never for its type.</summary>
internal interface IUnitProfile
{
    string Name { get; }

    /// <summary>The one that runs it unless another is asked for; null for the usual one of its kind.</summary>
    string? Controller { get; }

    /// <summary>The <c>unit_kind</c> of its samples. A container's have none.</summary>
    int? UnitKind { get; }

    /// <summary>The model on which the twin, self-tests, injected faults and shelf life rest. Null for the other kinds.</summary>
    UnitProfile? Container => null;

    /// <summary>The zones that have set points of their own; 0 where there is one hold.</summary>
    int ZoneCount => 0;

    CompressorLimits Limits { get; }

    /// <summary>What a simulation loads unless it is told.</summary>
    double UsualCargoKg { get; }

    double UsualSetpointC { get; }

    /// <param name="scenario">Its <see cref="Scenario.Unit"/> is this profile.</param>
    ISimulatedUnit Simulate(Scenario scenario);
}
