using System.Text.Json;
using System.Text.Json.Serialization;
using Reefer.Telemetry;

namespace Reefer.Diagnostics.Inspections;

/// <summary>What the telemetry says of a unit's fitness for another trip. The verdict is that of its worst check.</summary>
internal sealed record Inspection(Verdict Verdict, IReadOnlyList<InspectionCheck> Checks)
{
    /// <summary>The shortest time for which the trade lets a pre-trip inspection hold.</summary>
    public static TimeSpan Validity { get; } = TimeSpan.FromDays(30);

    /// <summary>The time of the newest sample of the unit with its power on. Null before there is one.</summary>
    public DateTimeOffset? Issued { get; init; }

    public DateTimeOffset? Expires { get; init; }

    /// <summary>What the capacity was judged for.</summary>
    public NextTrip? NextTrip { get; init; }

    /// <summary>The parts of a self-test that would bring evidence that is lacking.</summary>
    public IReadOnlyList<string> SelfTest { get; init; } = [];

    public string Note { get; init; } = "From telemetry alone. The visual part of a pre-trip inspection cannot be done from data.";

    /// <summary>Once it has expired it is CHECK at best.</summary>
    public Inspection At(DateTimeOffset now)
    {
        const string Name = "validity";
        if (!(Expires < now) || Checks.Any(check => check.Name == Name))
        {
            return this;
        }

        var detail = $"It expired at {IsoTime.Format(Expires.Value)}, {Validity.Days} days after the running that it rests on.";
        return this with
        {
            Verdict = Verdict == Verdict.Passed ? Verdict.Check : Verdict,
            Checks = [new(Name, Verdict.Check, detail), .. Checks],
        };
    }
}

/// <param name="Name">The part that was checked, such as <c>condenser</c>.</param>
/// <param name="Detail">The reason for the verdict, for a person.</param>
internal sealed record InspectionCheck(string Name, Verdict Verdict, string Detail)
{
    /// <summary>Of the evidence that it rests on, the time when the oldest piece was last renewed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? LastSeen { get; init; }
}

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
