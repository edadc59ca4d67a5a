using Reefer.Control.Baselines;
using Reefer.Models;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Energy;

/// <summary>Adds up the energy in a container's samples, given in time order, and estimates what our agent's steering saved.</summary>
internal sealed class EnergyTally(UnitProfile profile)
{
    private const double JoulesPerKwh = 3.6e6;

    // Readings are instantaneous. Further apart than this, they say too little of the time between them.
    private const double LongestPowerStepS = 3600, LongestSteeredStepS = 900;

    // A meter that runs faster than any reefer can has been exchanged or set.
    private const double MostW = 30_000;

    // A part of a day shows the cold that was stored in it, or the cold that was spent, but not both.
    private const double LeastDayS = 18 * 3600;

    // A unit that draws so differently from the model is of another type, and nothing is claimed for it.
    private const double MostModelError = 1.5;

    private readonly SavingEstimate _day = new(profile);
    private Sample? _last;
    private DateTimeOffset? _dayStart;
    private double _usedJ, _measuredS, _dayUsedJ, _savedJ, _steeredJ, _steeredS;

    public void Add(in Sample sample)
    {
        if (_last is { } last && (sample.Time - last.Time).TotalSeconds is var seconds && UsedJ(last, sample, seconds) is { } usedJ)
        {
            (_usedJ, _measuredS) = (_usedJ + usedJ, _measuredS + seconds);
            if ((sample.Time - (_dayStart ??= last.Time)).TotalSeconds > Units.SecondsPerDay)
            {
                CloseDay();
                _dayStart = last.Time;
            }

            // The model is a container's. A truck that happens to draw about as much saves nothing by it.
            var isSteered = !last.IsOfOtherKind && (last[Channel.CoolingRequestW] ?? last[Channel.CommandedSetpointC]) is not null;
            _dayUsedJ += isSteered && seconds <= LongestSteeredStepS && _day.Add(last, seconds) ? usedJ : 0;
        }

        _last = (sample[Channel.EnergyKwh] ?? sample[Channel.PowerW]) is null ? _last : sample;
    }

    public EnergyUse Close()
    {
        CloseDay();
        static double Tenths(double value) => Math.Round(value, 1) + 0.0;
        return new EnergyUse(
            _measuredS > 0 ? Tenths(_usedJ / JoulesPerKwh) : null,
            Tenths(_measuredS / Units.SecondsPerHour),
            _steeredS > 0 ? Tenths(_savedJ / JoulesPerKwh) : null,
            _steeredS > 0 ? Tenths(100 * _savedJ / (_steeredJ + _savedJ)) : null,
            Tenths(_steeredS / Units.SecondsPerHour));
    }

    private static double? UsedJ(in Sample from, in Sample to, double seconds) =>
        (to[Channel.EnergyKwh] - from[Channel.EnergyKwh]) * JoulesPerKwh is { } meteredJ and >= 0
        && meteredJ <= (MostW * seconds) + JoulesPerKwh
            ? meteredJ
            : seconds <= LongestPowerStepS ? (from[Channel.PowerW] + to[Channel.PowerW]) / 2 * seconds : null;

    private void CloseDay()
    {
        var (seconds, modelledJ, usedJ) = (_day.Seconds, _day.ModelledJ, _dayUsedJ);
        var referenceJ = seconds > 0 ? _day.CloseReferenceJ() : 0;
        if (seconds >= LeastDayS && usedJ / modelledJ is > 1 / MostModelError and < MostModelError)
        {
            (_savedJ, _steeredJ, _steeredS) = (_savedJ + (usedJ * ((referenceJ / modelledJ) - 1)), _steeredJ + usedJ, _steeredS + seconds);
        }

        _dayUsedJ = 0;
    }
}

/// <param name="UsedKwh">By the unit's meter, or else from its power. Null if it reports neither.</param>
/// <param name="MeasuredH">The time that <paramref name="UsedKwh"/> covers.</param>
/// <param name="SavedEstimateKwh">Against the reference controller. Null without a day on which our agent steered the unit.</param>
/// <param name="SteeredH">The time that the estimate covers.</param>
internal sealed record EnergyUse(double? UsedKwh, double MeasuredH, double? SavedEstimateKwh, double? SavedEstimatePct, double SteeredH);
