using System.Text.Json.Serialization;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Findings;

/// <summary>A fault that the twin has named. Within a container it is identified by its fault and when it was raised.</summary>
/// <param name="Since">The estimated onset.</param>
/// <param name="Raised">The time of the sample at which it was raised, using nothing later.</param>
/// <param name="Confidence">From 0 to 1: how well the evidence fits this cause beside the others; no calibrated probability.</param>
/// <param name="Evidence">Sentences for a technician: what was measured and what was expected.</param>
internal sealed record Finding(Fault Fault, DateTimeOffset Since, DateTimeOffset Raised, double Confidence, IReadOnlyList<string> Evidence)
{
    /// <summary>What to check first.</summary>
    public string Advice { get; init; } = "";

    /// <summary>When it went away; null while it stands.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? Cleared { get; init; }
}
