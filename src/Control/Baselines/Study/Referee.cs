using Reefer.Models;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Baselines.Study;

/// <summary>Adds up a voyage from its true moments, in the same way for a controller and for a bound.</summary>
/// <param name="stepS">From one moment to the next.</param>
internal sealed class Referee(double setpointC, TimeSpan duration, double stepS)
{
    // A limit counts as broken when the breach shows at two decimals.
    private const double RoundingK = 0.005;

    private readonly double[] _hourK = new double[(int)Math.Max(Math.Round(Units.SecondsPerHour / stepS), 1)];
    private readonly List<Moment> _day = [];
    private double _cargoSumC, _fanSum, _hourAboveK, _hourLeastK;
    private double _cargoMinC = double.MaxValue, _cargoMaxC = double.MinValue, _airMaxC = double.MinValue, _supplyMinC = double.MaxValue;
    private int _moments, _cargoOutside, _airAbove, _supplyBelow;

    /// <summary>The day that <see cref="Outcome.Day"/> holds, counted from 0.</summary>
    public static int MiddleDay(TimeSpan duration) => duration.Days / 2;

    /// <param name="lowestSupplyC">Within the step, if <paramref name="moment"/> holds its mean.</param>
    public void Add(in Moment moment, double lowestSupplyC)
    {
        if ((int)((_moments + 0.5) * stepS / Units.SecondsPerDay) == MiddleDay(duration))
        {
            _day.Add(moment);
        }

        ref var hourAgoK = ref _hourK[_moments++ % _hourK.Length];
        _hourAboveK += (moment.SupplyC - setpointC - hourAgoK) / _hourK.Length;
        (hourAgoK, _hourLeastK) = (moment.SupplyC - setpointC, Math.Min(_hourLeastK, _hourAboveK));
        (_cargoSumC, _fanSum) = (_cargoSumC + moment.CargoC, _fanSum + moment.FanShare);
        (_cargoMinC, _cargoMaxC) = (Math.Min(_cargoMinC, moment.CargoC), Math.Max(_cargoMaxC, moment.CargoC));
        (_airMaxC, _supplyMinC) = (Math.Max(_airMaxC, moment.AirC), Math.Min(_supplyMinC, lowestSupplyC));
        _cargoOutside += Math.Abs(moment.CargoC - setpointC) > CargoLimits.CargoBandK + RoundingK ? 1 : 0;
        _airAbove += moment.AirC - setpointC > CargoLimits.AirAboveK + RoundingK ? 1 : 0;
        _supplyBelow += setpointC - lowestSupplyC > CargoLimits.SupplyBelowK + RoundingK ? 1 : 0;
    }

    public Outcome Close(double drawnJ, double endChargeJ, int? compressorStarts)
    {
        double Hours(int moments) => moments * stepS / Units.SecondsPerHour;
        return new Outcome(
            drawnJ / Units.JoulesPerKilowattHour,
            endChargeJ / Units.JoulesPerKilowattHour,
            CargoMeanC: _cargoSumC / _moments,
            _cargoMinC,
            _cargoMaxC,
            _airMaxC,
            _supplyMinC,
            SupplyHourMinC: setpointC + _hourLeastK,
            CargoOutsideH: Hours(_cargoOutside),
            AirAboveH: Hours(_airAbove),
            SupplyBelowH: Setpoint.IsChilled(setpointC) ? Hours(_supplyBelow) : null,
            FansRunningPct: 100 * _fanSum / _moments,
            compressorStarts,
            _day);
    }
}
