using System.Globalization;
using System.Text.Json.Serialization;
using Reefer.Cloud.Core.Alerts;
using Reefer.Diagnostics.Findings;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Maintenance;

/// <summary>The work on one problem of one container, whatever names the twin gives it and however often it comes back.</summary>
/// <param name="Number">Counts the container's jobs from 1.</param>
/// <param name="Finding">As it was when it last stood, and when it cleared.</param>
/// <param name="Alert">The id of that finding's alert.</param>
internal sealed record Job(string Container, int Number, DateTimeOffset Opened, Finding Finding, string Alert)
{
    public const int MostNumber = 999_999;

    /// <summary>Such as <c>CSQU3054383-1</c>.</summary>
    [JsonIgnore]
    public string Id => FormattableString.Invariant($"{Container}-{Number}");

    [JsonIgnore]
    public bool Stands => Finding.Cleared is null;

    public JobState State { get; init; }

    /// <summary>Null unless it is open.</summary>
    public Urgency? Urgency { get; init; }

    public AlertAcknowledgement? Acknowledged { get; init; }

    public string? Assignee { get; init; }

    /// <summary>The last one. It stays when the job is reopened.</summary>
    public Closing? Closing { get; init; }

    /// <summary>What the twin has made of the last closing.</summary>
    public RepairCheck? Repair { get; init; }

    /// <summary>How far the diagnosis had come when <see cref="Repair"/> was worked out.</summary>
    public DateTimeOffset? CheckedThrough { get; init; }

    /// <summary>Null while it is open or waiting.</summary>
    public DateTimeOffset? Ended { get; init; }

    public int Reopenings { get; init; }

    public int Comments { get; init; }

    /// <summary>The number of its last step. New evidence is no step, so it spoils nobody's edit.</summary>
    public int Version { get; init; }

    /// <summary>Its newest steps, which are written with it. The others are records of their own.</summary>
    public IReadOnlyList<JobStep> Steps { get; init; } = [];

    /// <summary>How often it has been written.</summary>
    public long Writes { get; init; }

    /// <summary>The write at which its places in the lists last changed.</summary>
    public long Filed { get; init; }

    /// <returns>Null for what is no job's id.</returns>
    public static (ContainerNumber Container, int Number)? ParseId(string id) =>
        id.LastIndexOf('-') is > 0 and var dash
        && ContainerNumber.TryParse(id[..dash], out var container, out _)
        && int.TryParse(id.AsSpan(dash + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number is > 0 and <= MostNumber
            ? (container, number)
            : null;

    /// <param name="by">Null for the twin.</param>
    public Job After(StepKind kind, DateTimeOffset at, string? by = null, string? subject = null, string? text = null) =>
        this with { Version = Version + 1, Steps = [.. Steps, new(Version + 1, kind, at, by, subject, text)] };
}

[JsonConverter(typeof(KebabNames<JobState>))]
internal enum JobState
{
    /// <summary>In the queue.</summary>
    Open,

    /// <summary>Closed by a technician. The twin has yet to see whether the fault is gone.</summary>
    Waiting,

    Confirmed,

    /// <summary>Twice nothing was found, so the twin asks no more unless the fault gets worse.</summary>
    Dismissed,

    /// <summary>Its finding went before anybody had taken it up.</summary>
    Gone,
}
