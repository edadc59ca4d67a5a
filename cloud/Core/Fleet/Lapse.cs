namespace Reefer.Cloud.Core.Fleet;

/// <summary>What happens to a container by time alone.</summary>
internal enum Lapse
{
    /// <summary>Its newest sample has become older than <see cref="ContainerSummary.LongestSilence"/>, whatever its faults.</summary>
    Silence,

    /// <summary>Its verdict was PASSED, and has expired.</summary>
    Expiry,
}
