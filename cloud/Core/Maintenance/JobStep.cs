using System.Text.Json.Serialization;
using Reefer.Diagnostics.Findings;

namespace Reefer.Cloud.Core.Maintenance;

/// <summary>A line of a job's history.</summary>
/// <param name="By">Null for the twin.</param>
/// <param name="Subject">The fault that was named, what was found, or whom the job was given to.</param>
/// <param name="Text">A person's own words, or the twin's reason.</param>
internal sealed record JobStep(int Number, StepKind Kind, DateTimeOffset At, string? By, string? Subject, string? Text);

[JsonConverter(typeof(KebabNames<StepKind>))]
internal enum StepKind
{
    Opened,
    Renamed,
    Cleared,
    Returned,
    Acknowledged,
    Assigned,
    Commented,
    Closed,
    Corrected,
    Confirmed,
    Reopened,
    Dismissed,
}
