using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reefer.Cloud.Core.Audit;

/// <summary>One change, or one attempt at it.</summary>
/// <param name="Time">By the real clock, when it was begun.</param>
/// <param name="Actor">Such as <c>user:alice</c>, <c>token:1f0c44d2a9b3</c>, <c>command:root</c> or <c>job:tuning</c>.</param>
/// <param name="Address">Where a request came from.</param>
/// <param name="Reason">Why it was refused, or failed.</param>
internal sealed record AuditEntry(
    DateTimeOffset Time,
    string Actor,
    string? ActorName,
    string? Address,
    string Action,
    string? Target,
    JsonElement? Details,
    Outcome Outcome,
    string? Reason);

[JsonConverter(typeof(SnakeNames<Outcome>))]
internal enum Outcome
{
    /// <summary>It is under way, or its process died: the change may or may not have been made.</summary>
    Begun,
    Done,
    Refused,
    Failed,
}

/// <summary>Who makes a change.</summary>
internal sealed record Actor(string Id, string? Name = null, string? Address = null)
{
    /// <summary>The account of the operating system that runs this command.</summary>
    public static Actor Command => new($"command:{Environment.UserName}");

    public static Actor Job(string name) => new($"job:{name}");
}

/// <summary>What is to be changed.</summary>
/// <param name="Action">A command such as <c>token add</c>, or a method and a route.</param>
/// <param name="Target">The container, user, token or file.</param>
/// <param name="Details">Anything that can be written as JSON, and holds no secret.</param>
internal sealed record Change(string Action, string? Target = null, object? Details = null);
