using Reefer.Control.Memory;
using Reefer.Models;
using Reefer.Telemetry.Messages;

namespace Reefer.Control.Ambient;

/// <summary>
/// The ambient temperature of the coming day: the shore's forecast while it is fresh, and more and more the <see cref="DailyOscillator"/>
/// as it ages. Either is shifted to agree with the unit's own sensor now, and the shift fades with distance.
/// </summary>
/// <param name="notices">Where a refused forecast is reported.</param>
internal sealed class AmbientPredictor(NoticeBoard? notices = null)
{
    public const string NoticeKind = "forecast";

    private const double HourS = Units.SecondsPerHour;
    private const double ShiftFadesS = 8 * HourS, OwnShiftFadesS = 24 * HourS;

    // What the sensor has read over the forecasts for about a day belongs to the container's place, and will stay.
    private const double BiasMemoryS = 24 * HourS;

    // A forecast's value counts fully up to the first age, and not at all from the second.
    private const double FreshS = 48 * HourS, SpentS = 144 * HourS;

    // Past its last value, what the forecast knew of the coming weather fades in this time.
    private const double EndFadesS = 6 * HourS;
    private const double OffMemoryS = 900;
    private const double SensorLostAfterS = 120;

    private readonly DailyOscillator _oscillator = new();
    private (DateTimeOffset Time, double C)? _read;
    private double _biasK, _readOffK;
    private double? _offK;
    private string? _flaw, _contradiction;

    public Forecast? Forecast
    {
        get;
        set
        {
            if (!ReferenceEquals(field, value))
            {
                field = value;
                (_flaw, _contradiction, _offK) = (value is null ? null : Refusal(ForecastCheck.Flaw(value)), null, null);
                notices?.Post(NoticeKind, Problem);
            }
        }
    }

    /// <summary>Why the forecast is not used, for a person; null if it is, or if there is none.</summary>
    public string? Problem => _flaw ?? _contradiction;

    /// <param name="ambientC">Null without a sensor that can be believed.</param>
    /// <returns>The reading, or what stands in for it; null if nothing is known.</returns>
    public double? Step(DateTimeOffset time, double? ambientC, double stepS)
    {
        if (ambientC is { } readC)
        {
            Observe(time, readC, stepS);
            return readC;
        }

        // With no sensor left to contradict it, a forecast that was refused stays so until the next one comes.
        return _read is var (readAt, lastC)
            ? Blend(time, (time - readAt).Duration().TotalSeconds, lastC - (_oscillator.At(readAt) ?? lastC), _readOffK, lastC)
            : Problem is null ? Forecast?.At(time) : null;
    }

    public void Observe(DateTimeOffset time, double ambientC, double stepS)
    {
        _oscillator.Observe(time, ambientC, stepS);
        _read = (time, ambientC);
        if ((_flaw is null ? ambientC - Forecast?.At(time) : null) is not { } offK)
        {
            (_offK, _contradiction, _readOffK) = (null, null, 0);
        }
        else
        {
            _offK = double.Lerp(_offK ?? offK, offK, Math.Min(stepS / OffMemoryS, 1));
            var agrees = Math.Abs(_offK.Value) <= (_contradiction is null ? ForecastCheck.MostOffK : ForecastCheck.BackWithinK);
            _contradiction = agrees ? null : _contradiction ?? Refusal(ForecastCheck.Contradiction(_offK.Value));
            _biasK = agrees ? double.Lerp(_biasK, offK, Math.Min(stepS / BiasMemoryS, 1)) : _biasK;
            _readOffK = agrees ? offK - _biasK : 0;
        }

        notices?.Post(NoticeKind, Problem);
    }

    public void Carry(Keepsake kept)
    {
        _oscillator.Carry(kept);
        kept.Carry(ref _biasK);
    }

    public bool HasForecastAt(DateTimeOffset now) => Problem is null && Forecast?.At(now) is not null && Weight(Forecast, now) > 0;

    /// <param name="ambientNowC">What <see cref="Step"/> gave.</param>
    public double Predict(DateTimeOffset now, double ambientNowC, double aheadS)
    {
        var isLost = _read is { } read && (now - read.Time).TotalSeconds > SensorLostAfterS;
        if (isLost && Step(now.AddSeconds(aheadS), null, 0) is { } blindC && Step(now, null, 0) is { } blindNowC)
        {
            return blindC + ((ambientNowC - blindNowC) * Math.Exp(-aheadS / ShiftFadesS));
        }

        var forecastOffK = HasForecastAt(now) ? ambientNowC - Forecast?.At(now) - _biasK : null;
        return Blend(now.AddSeconds(aheadS), aheadS, ambientNowC - (_oscillator.At(now) ?? ambientNowC), forecastOffK, ambientNowC);
    }

    private static string? Refusal(string? why) =>
        why is null ? null : $"The forecast from shore is not used. {why} The unit's own predictor stands in for it.";

    private static double Weight(Forecast forecast, DateTimeOffset time) =>
        Math.Clamp((SpentS - (time - forecast.Start).TotalSeconds) / (SpentS - FreshS), 0, 1);

    // The offsets are the sensor's to each source, as it was sinceS before the time.
    private double Blend(DateTimeOffset time, double sinceS, double ownOffK, double? forecastOffK, double lastC)
    {
        double OwnC(DateTimeOffset at, double afterS) => (_oscillator.At(at) ?? lastC) + (ownOffK * Math.Exp(-afterS / OwnShiftFadesS));

        if (Problem is not null || Forecast is not { } forecast || forecastOffK is not { } offK || time < forecast.Start)
        {
            return OwnC(time, sinceS);
        }

        var pastEndS = Math.Max((time - forecast.Start).TotalSeconds - (forecast.StepS * (forecast.AmbientC.Count - 1)), 0);
        var (covered, coveredS) = (time.AddSeconds(-pastEndS), Math.Max(sinceS - pastEndS, 0));
        var forecastC = (forecast.At(covered) ?? forecast.AmbientC[^1]) + _biasK + (offK * Math.Exp(-coveredS / ShiftFadesS));
        return OwnC(time, sinceS) + (Weight(forecast, covered) * Math.Exp(-pastEndS / EndFadesS) * (forecastC - OwnC(covered, coveredS)));
    }
}
