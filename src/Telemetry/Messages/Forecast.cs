namespace Reefer.Telemetry.Messages;

/// <summary>The ambient temperature that a container will meet, at equal steps from <paramref name="Start"/>.</summary>
internal sealed record Forecast(DateTimeOffset Start, int StepS, IReadOnlyList<double> AmbientC)
{
    public const int MostValues = 384;
    public const double MinimumC = -60;
    public const double MaximumC = 60;

    /// <summary>Why the forecast cannot be used, or null when it can.</summary>
    public string? Problem() => this switch
    {
        { StepS: < 600 or > 21_600 } => "A forecast's step_s must be from 600 to 21600.",
        { AmbientC.Count: < 2 or > MostValues } => $"A forecast needs from 2 to {MostValues} values in ambient_c.",
        _ when !AmbientC.All(value => value is >= MinimumC and <= MaximumC) => "A forecast's ambient_c must be from -60 to 60 °C.",
        _ => null,
    };

    /// <summary>The temperature at a time, interpolated; null outside the time that the forecast covers.</summary>
    public double? At(DateTimeOffset time)
    {
        var position = (time - Start).TotalSeconds / StepS;
        if (position < 0 || position > AmbientC.Count - 1)
        {
            return null;
        }

        var index = Math.Min((int)position, AmbientC.Count - 2);
        return double.Lerp(AmbientC[index], AmbientC[index + 1], position - index);
    }
}
