using System.Text.Json.Serialization;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Maintenance;
using Reefer.Diagnostics.Findings;

namespace Reefer.Cloud.Server.Http.Maintenance;

/// <summary>A job as the API gives it.</summary>
/// <param name="Version">For a change that must not undo another's.</param>
/// <param name="Alert">The id of its finding's alert.</param>
internal sealed record JobView(
    string Id,
    string Container,
    JobState State,
    int Version,
    DateTimeOffset Opened,
    DateTimeOffset? Ended,
    Finding Finding,
    string Alert,
    Urgency? Urgency,
    AlertAcknowledgement? Acknowledged,
    string? Assignee,
    Closing? Closing,
    RepairCheck? Repair,
    int Reopenings,
    int Comments)
{
    /// <summary>Oldest first. A list leaves it out.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<JobStep>? History { get; init; }

    public static JobView Of(Job job) => new(
        job.Id,
        job.Container,
        job.State,
        job.Version,
        job.Opened,
        job.Ended,
        job.Finding,
        job.Alert,
        job.Urgency,
        job.Acknowledged,
        job.Assignee,
        job.Closing,
        job.Repair,
        job.Reopenings,
        job.Comments);
}
