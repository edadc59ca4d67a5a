namespace Reefer.Models;

/// <summary>Between SI and the trade's units. Temperatures are in °C throughout, and in kelvin only inside a formula.</summary>
internal static class Units
{
    public const double ZeroCelsiusK = 273.15;
    public const double PascalsPerBar = 1e5;
    public const double SecondsPerHour = 3600;
    public const double SecondsPerDay = 86_400;
    public const double JoulesPerKilowattHour = 3.6e6;
}
