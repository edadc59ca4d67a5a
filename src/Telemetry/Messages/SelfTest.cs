using System.Text.Json.Serialization;

namespace Reefer.Telemetry.Messages;

/// <summary>A request to run some parts of the unit for a few minutes, so that the samples show how they work.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record SelfTest(IReadOnlyList<string> Parts)
{
    public const string Heater = "heater", Compressor = "compressor", Fans = "fans", Valves = "valves", Sensors = "sensors";

    public static IReadOnlyList<string> AllParts { get; } = [Heater, Compressor, Fans, Valves, Sensors];

    /// <summary>Why the request cannot be used, or null when it can.</summary>
    public string? Problem() => Parts.Count > 0 && Parts.All(AllParts.Contains) && Parts.Distinct().Count() == Parts.Count
        ? null
        : $"A self_test's parts are one or more of {string.Join(", ", AllParts)}, each named once.";
}
