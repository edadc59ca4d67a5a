namespace Reefer.Telemetry.Files;

/// <summary>What the user says about a file where the file itself does not. Null leaves it to the file.</summary>
/// <param name="DateOrder">For dates like 03/04/2026.</param>
/// <param name="Unit">Of all temperatures in the file.</param>
/// <param name="Zone">Of the times that name none.</param>
internal sealed record ReadOptions(DateOrder? DateOrder = null, TemperatureUnit? Unit = null, TimeZoneInfo? Zone = null);

internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

internal enum TemperatureUnit
{
    Celsius,
    Fahrenheit,
}
