using System.Text.Json.Serialization;
using Reefer.Telemetry.Samples;

namespace Reefer.Diagnostics.Inspections;

/// <summary>Whether the unit has been holding its set point: on return air for frozen cargo, and on supply air for chilled.</summary>
internal sealed class TemperatureRecord
{
    private const double MemoryS = 8 * 3600;
    private const double LongestStepS = 3600;
    private const double EnoughS = 12 * 3600;
    private const double HeldWithinK = 1.5;

    // Of the last hour. A defrost stays under this, and a compressor that has stopped does not.
    private const double LatelyS = 3600, LatelyWithinK = 2.5;

    // Longer than the planner ever lets the fans stand.
    private static readonly TimeSpan Recent = TimeSpan.FromHours(6);

    [JsonInclude]
    private DateTimeOffset? LastObserved { get; set; }

    [JsonInclude]
    private double MeanErrorK { get; set; }

    [JsonInclude]
    private double LatelyK { get; set; }

    [JsonInclude]
    private double ObservedS { get; set; }

    public void Follow(in Sample sample, double stepS)
    {
        var telling = sample[Channel.EvaporatorFan] != 0 && sample[Channel.Defrost] is not > 0 && sample[Channel.Mains] != 0;
        if (telling && sample[Channel.SetpointC] is { } setpointC
            && sample[Setpoint.ControlledAir(setpointC)] is { } airC)
        {
            var countedS = Math.Min(stepS, LongestStepS);
            ObservedS += countedS;
            MeanErrorK = double.Lerp(MeanErrorK, airC - setpointC, countedS / Math.Clamp(ObservedS, 1, MemoryS));
            LatelyK = double.Lerp(LatelyK, airC - setpointC, Math.Min(countedS / LatelyS, 0.5));
            LastObserved = sample.Time;
        }
    }

    /// <summary>A miss is never more than CHECK: warm cargo or a power cut will cause one on a sound unit.</summary>
    public InspectionCheck Check(DateTimeOffset? now) => ObservedS < EnoughS
        ? new("temperature", Verdict.Check, "Under 12 hours of set point and air temperature, with the fans on, are known.")
        : now - LastObserved > Recent
        ? new("temperature", Verdict.Check, "For over 6 hours the power or the fans have been off, or set point or air has been unknown.")
        : Math.Abs(LatelyK) > LatelyWithinK
        ? new("temperature", Verdict.Check, $"In its last hour the air was {Offset(LatelyK)} its set point.")
        : new(
            "temperature",
            Math.Abs(MeanErrorK) <= HeldWithinK ? Verdict.Passed : Verdict.Check,
            $"Of late the air has been {Offset(MeanErrorK)} its set point on average.");

    private static string Offset(double errorK) => Math.Abs(errorK) < 0.05
        ? "at"
        : FormattableString.Invariant($"{Math.Abs(errorK):F1} K {(errorK < 0 ? "under" : "over")}");
}
