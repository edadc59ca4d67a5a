using System.Text.Json.Serialization;
using Reefer.Control;
using Reefer.Diagnostics.Findings;
using Reefer.Edge.Cycle;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Edge.Panel;

/// <summary>What the agent knows of its unit at one moment.</summary>
/// <param name="HasJudged">Until the diagnosis has, having no findings says nothing.</param>
internal sealed record UnitStatus(string Container, DateTimeOffset Time, bool Connected, double SetpointC, Sample? Latest, bool HasJudged)
{
    [JsonIgnore]
    public Mode Mode { get; init; }

    /// <summary>Why this unit, in this mode, runs no self-test.</summary>
    [JsonIgnore]
    public string? SelfTestProblem { get; init; }

    [JsonPropertyName("mode")]
    public string ModeName => ModeNames.Of(Mode);

    /// <summary>Those that stand, the most likely first.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public IReadOnlyList<Notice> Notices { get; init; } = [];

    public string? Fallback { get; init; }

    public string? Program { get; init; }

    public string? SelfTest { get; init; }

    public string? Tuning { get; init; }

    public string? Cargo { get; init; }

    public string? Plan { get; init; }

    /// <summary>Newest first.</summary>
    public IReadOnlyList<UnitEvent> Events { get; init; } = [];
}
