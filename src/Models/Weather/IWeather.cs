namespace Reefer.Models.Weather;

/// <summary>The air around a container over a voyage, which starts at midnight UTC. It is safe to share between threads.</summary>
internal interface IWeather
{
    /// <summary>Air temperature at any time from the start of the voyage on.</summary>
    double AmbientC(double elapsedS);

    /// <summary>Where the container is; null when the weather says nothing of it.</summary>
    Position? PositionAt(double elapsedS);
}

/// <summary>Degrees north and east.</summary>
internal readonly record struct Position(double Latitude, double Longitude);
