using Reefer.Models.Weather;

namespace Reefer.Models.Simulation;

/// <summary>A scenario's surroundings and position at each moment. Weather changes slowly, so it is looked up once a minute.</summary>
internal sealed class Itinerary(Scenario scenario)
{
    private const double LookUpS = 60;

    private readonly Interval[] _doors = [.. scenario.DoorOpenings];
    private readonly Interval[] _cuts = [.. scenario.PowerCuts];
    private double _minuteS = double.NaN;
    private (double NowC, double NextC) _ambient;
    private double _sunWPerM2;
    private Position? _position;

    public Position? PositionAt(double elapsedS)
    {
        LookUp(elapsedS);
        return _position;
    }

    public Surroundings At(double elapsedS)
    {
        LookUp(elapsedS);
        var ambientC = double.Lerp(_ambient.NowC, _ambient.NextC, (elapsedS - _minuteS) / LookUpS);
        return new Surroundings(ambientC, _sunWPerM2, scenario.HumidityPct ?? 0, Within(_doors, elapsedS), Within(_cuts, elapsedS));
    }

    private static bool Within(Interval[] intervals, double elapsedS)
    {
        foreach (var interval in intervals)
        {
            if (interval.Contains(elapsedS))
            {
                return true;
            }
        }

        return false;
    }

    private void LookUp(double elapsedS)
    {
        var minuteS = Math.Floor(elapsedS / LookUpS) * LookUpS;
        if (minuteS == _minuteS)
        {
            return;
        }

        var weather = scenario.Weather;
        _ambient = (minuteS == _minuteS + LookUpS ? _ambient.NextC : weather.AmbientC(minuteS), weather.AmbientC(minuteS + LookUpS));
        (_minuteS, _position) = (minuteS, weather.PositionAt(minuteS));
        var solarDays = (minuteS / Units.SecondsPerDay) + ((_position?.Longitude ?? 0) / 360);
        _sunWPerM2 = scenario.SunWPerM2 * Math.Max(-Math.Cos(Math.Tau * solarDays), 0);
    }
}
