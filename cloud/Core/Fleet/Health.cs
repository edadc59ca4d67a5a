using System.Text.Json.Serialization;

namespace Reefer.Cloud.Core.Fleet;

/// <summary>How much a container needs attention, worst first.</summary>
[JsonConverter(typeof(SnakeNames<Health>))]
internal enum Health
{
    /// <summary>A finding stands, or an excursion, a wrong set point or a long power cut.</summary>
    Fault,

    /// <summary>Its newest sample is older than <see cref="ContainerSummary.LongestSilence"/>.</summary>
    Silent,

    /// <summary>It has sent no sample yet.</summary>
    Unknown,
    Ok,
}
