namespace Reefer.Models.Weather;

/// <summary>The ambient of Sørensen's table D.1: a mean and a daily cycle, here warmest at 15:00.</summary>
/// <param name="SwingK">The cycle's amplitude.</param>
internal sealed record DailySine(double MeanC, double SwingK) : IWeather
{
    public double AmbientC(double elapsedS) => MeanC + (SwingK * Math.Cos(Math.Tau * ((elapsedS / 3600) - 15) / 24));

    public Position? PositionAt(double elapsedS) => null;
}
