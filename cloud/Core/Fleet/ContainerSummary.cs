using Reefer.Diagnostics.Inspections;
using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Fleet;

/// <summary>What is known of a container without reading its history.</summary>
/// <param name="Online">What it last said on its status topic.</param>
/// <param name="First">The time of its oldest sample.</param>
/// <param name="Faults">Those of its standing findings, most likely first.</param>
internal sealed record ContainerSummary(
    ContainerNumber Container,
    bool Online,
    long SampleCount,
    DateTimeOffset? First,
    Sample? Latest,
    DateTimeOffset? DiagnosedThrough,
    IReadOnlyList<Fault> Faults,
    Verdict Verdict)
{
    public static TimeSpan LongestSilence { get; } = TimeSpan.FromHours(3);

    public Health HealthAt(DateTimeOffset now) => this switch
    {
        { Faults.Count: > 0 } => Health.Fault,
        { Latest: { } latest } => now - latest.Time > LongestSilence ? Health.Silent : Health.Ok,
        _ => Health.Unknown,
    };
}
