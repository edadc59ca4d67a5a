using System.Text.Json.Serialization;

namespace Reefer.Telemetry.Messages;

/// <summary>What a kilowatt-hour costs, in money or in carbon, in equal steps from <paramref name="Start"/>.</summary>
/// <param name="PerKwh">Empty to withdraw the signal before.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PriceSignal(DateTimeOffset Start, int StepS, IReadOnlyList<double> PerKwh)
{
    public const int MostValues = 384;
    public const int ShortestStepS = 900, LongestStepS = 86_400;
    public const double MostPerKwh = 1_000_000;

    /// <summary>Why the signal cannot be used, or null when it can.</summary>
    public string? Problem() => this switch
    {
        { StepS: < ShortestStepS or > LongestStepS } => $"The step_s of prices must be from {ShortestStepS} to {LongestStepS}.",
        { PerKwh.Count: > MostValues } => $"prices may have up to {MostValues} values in per_kwh.",
        { Start.Year: < 2000 or > 2999 } => "The start of prices must lie in the years 2000 to 2999.",

        // A planner that is paid to use power would cool the cargo for that alone.
        _ when !PerKwh.All(value => value is >= 0 and <= MostPerKwh) =>
            FormattableString.Invariant($"The per_kwh of prices must be from 0 to {MostPerKwh}. Give a negative price as 0."),
        _ => null,
    };

    /// <summary>The price of the step that a time lies in; null outside the time that the signal covers.</summary>
    public double? At(DateTimeOffset time) =>
        Math.Floor((time - Start).TotalSeconds / StepS) is >= 0 and var step && step < PerKwh.Count ? PerKwh[(int)step] : null;
}
