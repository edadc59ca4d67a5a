using Reefer.Telemetry.Files;

namespace Reefer.Models.Weather;

/// <summary>
/// A station's record as the weather of a voyage. When the voyage outlasts the record, the record's whole days repeat,
/// so that afternoons stay afternoons; the last hours are bent to meet the first value.
/// </summary>
internal sealed class RecordedWeather : IWeather
{
    private const double DayS = Units.SecondsPerDay;
    private const double SeamS = 12 * 3600;

    private readonly IReadOnlyList<double> _ambientC;
    private readonly Position? _position;
    private readonly double _stepS;
    private readonly double _startS;
    private readonly int _loopSteps;
    private readonly double _seamSteps;
    private readonly double _mismatchK;

    /// <param name="startDay">
    /// The voyage starts at midnight UTC of this day. Day 0 starts at the midnight nearest to the first value, which for
    /// a typical year is that of 1 January in any zone. Days beyond the record wrap around.
    /// </param>
    public RecordedWeather(WeatherSeries series, int startDay = 0)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(series.WholeDays, 1);
        _ambientC = series.AmbientC;
        _position = series is { Latitude: { } north, Longitude: { } east } ? new Position(north, east) : null;
        _stepS = series.Step.TotalSeconds;
        _startS = (startDay * DayS) - Math.IEEERemainder(series.Start.UtcDateTime.TimeOfDay.TotalSeconds, DayS);
        _loopSteps = (int)Math.Round(series.WholeDays * DayS / _stepS);
        _seamSteps = SeamS / _stepS;
        _mismatchK = _ambientC[0] - _ambientC[Math.Min(_loopSteps, _ambientC.Count - 1)];
    }

    public double AmbientC(double elapsedS)
    {
        var steps = (_startS + elapsedS) / _stepS;
        var whole = Math.Floor(steps);
        var index = (int)((long)whole % _loopSteps);
        index += index < 0 ? _loopSteps : 0;
        return double.Lerp(Value(index), Value(index + 1), steps - whole);
    }

    public Position? PositionAt(double elapsedS) => _position;

    private double Value(int index) => index == _loopSteps
        ? _ambientC[0]
        : _ambientC[index] + (_mismatchK * Math.Max(0, 1 - ((_loopSteps - index) / _seamSteps)));
}
