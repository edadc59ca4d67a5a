using System.Text.Json.Serialization;
using Reefer.Diagnostics.Findings;
using Reefer.Models.Faults;

namespace Reefer.Cloud.Core.Maintenance;

/// <summary>What a technician really found, beside what the twin had told them.</summary>
/// <param name="Found">A fault's name, <see cref="Other"/> or <see cref="Nothing"/>.</param>
internal sealed record Closing(string By, DateTimeOffset At, string Found, string? Note, Fault Named, Severity? Severity)
{
    public const string Other = "other", Nothing = "nothing";

    public static IReadOnlyList<string> Choices { get; } =
        [.. Enum.GetValues<Fault>().Where(fault => fault != Fault.Unknown).Select(FaultNames.Of), Other, Nothing];

    public JobOutcome Outcome => OutcomeOf(FaultNames.Of(Named), Found);

    public static JobOutcome OutcomeOf(string named, string found) =>
        found == named ? JobOutcome.NamedRight : found == Nothing ? JobOutcome.NothingFound : JobOutcome.Misnamed;
}

[JsonConverter(typeof(KebabNames<JobOutcome>))]
internal enum JobOutcome
{
    NamedRight,

    /// <summary>Something was wrong, and the twin called it something else or had no name for it.</summary>
    Misnamed,
    NothingFound,
}
