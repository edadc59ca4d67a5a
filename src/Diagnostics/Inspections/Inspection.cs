using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reefer.Diagnostics.Inspections;

/// <summary>What the telemetry says of a unit's fitness for another trip. The verdict is that of its worst check.</summary>
internal sealed record Inspection(Verdict Verdict, IReadOnlyList<InspectionCheck> Checks)
{
    public string Note { get; } =
        "From telemetry alone. The visual part of a pre-trip inspection cannot be done from data, "
        + "and heater and insulation are not checked.";
}

/// <param name="Name">The part that was checked, such as <c>condenser</c>.</param>
/// <param name="Detail">The reason for the verdict, for a person.</param>
internal sealed record InspectionCheck(string Name, Verdict Verdict, string Detail);

/// <summary>DCSA's inspection results, from best to worst.</summary>
[JsonConverter(typeof(VerdictNames))]
internal enum Verdict
{
    Passed,

    /// <summary>Too little evidence, or a deviation that a person should look at.</summary>
    Check,
    Failed,
}

internal sealed class VerdictNames() : JsonStringEnumConverter<Verdict>(JsonNamingPolicy.SnakeCaseUpper, allowIntegerValues: false)
{
    public static string Of(Verdict verdict) => verdict.ToString().ToUpperInvariant();
}
