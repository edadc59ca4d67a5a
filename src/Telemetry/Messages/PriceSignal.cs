namespace Reefer.Telemetry.Messages;

/// <summary>What a kilowatt-hour costs, in money or in carbon, in equal steps from <paramref name="Start"/>.</summary>
internal sealed record PriceSignal(DateTimeOffset Start, int StepS, IReadOnlyList<double> PerKwh)
{
    /// <summary>The price of the step that a time lies in; null outside the time that the signal covers.</summary>
    public double? At(DateTimeOffset time) =>
        Math.Floor((time - Start).TotalSeconds / StepS) is >= 0 and var step && step < PerKwh.Count ? PerKwh[(int)step] : null;
}
