using Reefer.Models.Cycle;

namespace Reefer.Control.Sensors;

/// <summary>
/// With fans on and compressor and heater off, the return, supply, suction and coil sensors come to lie in the same air, whatever
/// ails the machine. This takes their means over each two minutes of such a rest, and votes out one that the others contradict.
/// </summary>
internal sealed class ProbeCheck(SteadyCycle cycle, SensorSet sensors, bool feedsByPressure)
{
    public const double SettlingS = 180;
    public const double WindowS = 120;

    // How far the coil runs behind the air at full airflow. Both times grow as the airflow falls.
    private const double CoilLagS = 30;

    // Nearly dry, the metal under the coil's sensor takes this long. The second is how much of that lag is the noise of measuring it.
    private const double DryCoilLagS = 170, LagNoiseK = 0.2;

    // Refrigerant distils over to a condenser that is colder than the hold, and cools the coil and the air that leaves it by up to this.
    private const double DistillingCoilK = 0.8, DistillingSupplyK = 0.3;

    // Two probes disagree when they differ by their tolerances and this; they agree again within their tolerances.
    private const double MarginK = 0.1;

    // An air probe also disagrees once it has moved this far from where it first lay among the others, which with the margin is more than
    // its tolerance allows. A sensor's error changes with its temperature, so that holds only in much the same air.
    private const double MovedK = 0.28, SameAirWithinK = 5;

    // Melting ice holds the coil under the air, by up to this share of the way to 0 °C.
    private const double MeltingShare = 0.8;
    private const double IceFreeAboveC = 1, IceFreeWithinK = 0.5;

    private const int Probes = 4, Supply = 1, Suction = 2, Coil = 3;
    private const string Witness = "the other sensors in the same air";

    private readonly Mean[] _means = new Mean[Probes];
    private readonly double?[] _airC = new double?[Probes];

    // How much colder than the air each may truly be.
    private readonly double[] _colderK = new double[Probes];
    private readonly SuctionPressureCheck _pressure = new(cycle.Refrigerant, sensors, feedsByPressure);
    private Mean _firstHalfC, _firstHalfCoilC;
    private double[]? _firstC;
    private double _windowS;
    private int _steps;
    private bool _mayBeIced;

    public ProbeAgreement Agreement { get; } = new();

    /// <summary>Whether a sensor is held back that a rest could judge now.</summary>
    public bool IsAwaited =>
        sensors.Return.IsHeld || sensors.Supply.IsHeld || sensors.Suction.IsHeld || sensors.Coil.IsHeld || _pressure.IsAwaited;

    /// <param name="choking">See <see cref="AirSideWitness.Choking"/>.</param>
    /// <returns>Whether a vote was taken.</returns>
    public bool Observe(Activity activity, double choking, double stepS)
    {
        _mayBeIced = !activity.IsDefrosting && (_mayBeIced || (activity.IsPumping && !(sensors.Coil.Trusted > 0)));
        Agreement.Age(stepS);
        _pressure.Observe(activity, stepS);
        if (activity.RestingS <= SettlingS * choking)
        {
            Restart();
            return false;
        }

        for (var probe = 0; probe < Probes; probe++)
        {
            _means[probe].Add(sensors.Probes[probe].Reading);
        }

        _pressure.Measure();
        (_windowS, _steps) = (_windowS + stepS, _steps + 1);
        (_firstHalfC, _firstHalfCoilC) = _windowS <= WindowS / 2 ? (_means[0], _means[Coil]) : (_firstHalfC, _firstHalfCoilC);
        if (_windowS < WindowS)
        {
            return false;
        }

        Judge(activity, choking);
        Restart();
        return true;
    }

    private void Restart()
    {
        if (_steps > 0)
        {
            Array.Clear(_means);
            _pressure.Restart();
            (_firstHalfC, _firstHalfCoilC, _windowS, _steps) = (default, default, 0, 0);
        }
    }

    private void Judge(Activity activity, double choking)
    {
        for (var probe = 0; probe < Probes; probe++)
        {
            _airC[probe] = 2 * _means[probe].Count > _steps ? _means[probe].Value : null;
        }

        var commonC = Median(except: -1);
        var riseK = cycle.Profile.Evaporator.MotorRiseK(activity.Fan, commonC ?? 0);
        var behindK = ((_airC[0] - _firstHalfC.Value) ?? 0) / (WindowS / 4) * CoilLagS;
        _airC[0] += riseK;

        var coilBehindK = Math.Max(((_airC[Coil] - _firstHalfCoilC.Value) ?? 0) / (WindowS / 4) * DryCoilLagS, 0);
        var distils = sensors.Ambient.Trusted < commonC || sensors.DischargePressure.Trusted < sensors.SuctionPressure.Trusted;
        (_colderK[Supply], _colderK[Coil]) = distils ? (DistillingSupplyK, DistillingCoilK + coilBehindK) : (0, coilBehindK);

        // Either pair can show that nothing melts, so one wrong sensor cannot pass for ice.
        _mayBeIced &= !(commonC > IceFreeAboveC
            && (_airC[0] - _airC[Supply] < IceFreeWithinK || _airC[Suction] - _airC[Coil] < IceFreeWithinK));
        var unsettledK = (Math.Abs(behindK) * choking) + (riseK * (choking - 1));
        var slackK = unsettledK + (_mayBeIced ? MeltingShare * Math.Max(commonC ?? 0, 0) : 0);
        _firstC = _firstC is not null && Math.Abs(_firstC[Supply] - (commonC ?? 0)) < SameAirWithinK ? _firstC : null;
        Vote(slackK);
        _pressure.Judge(activity, Median(except: -1), unsettledK, slackK);
        Agreement.Compare(sensors.Probes, _airC, slackK + Math.Max(_colderK[Coil] - LagNoiseK, 0));
        _firstC ??= Agreement.Windows >= ProbeAgreement.EnoughWindows ? Agreement.Readings(commonC ?? 0) : null;
    }

    // Sound probes never disagree, so one that disagrees with two others is the odd one. The worst goes first, and then has no say.
    private void Vote(double slackK)
    {
        for (var round = 0; round < Probes; round++)
        {
            var (worst, worstK) = (-1, 0.0);
            for (var probe = 0; probe < Probes; probe++)
            {
                if (Votes(probe) && Against(probe, slackK + MarginK) >= 2 && _airC[probe] - Median(probe) is { } errorK
                    && Math.Abs(errorK) > Math.Abs(worstK))
                {
                    (worst, worstK) = (probe, errorK);
                }
            }

            if (worst >= 0)
            {
                sensors.Probes[worst].Convict(worstK, Witness);
            }
        }

        for (var probe = 0; probe < Probes; probe++)
        {
            if (_airC[probe] is not null && Median(probe) is not null && Against(probe, 0) == 0)
            {
                sensors.Probes[probe].Clear();
            }
            else if (sensors.Probes[probe].IsHeld && Against(probe, slackK + MarginK) > 0 && _airC[probe] - Median(probe) is { } errorK)
            {
                // Between two that disagree, the one that jumped is wrong.
                sensors.Probes[probe].Convict(errorK, Witness);
            }

            sensors.Probes[probe].Release();
        }
    }

    private bool Votes(int probe) => _airC[probe] is not null && !sensors.Probes[probe].IsConvicted;

    private int Against(int probe, double slackK)
    {
        var against = 0;
        for (var other = 0; other < Probes; other++)
        {
            var (a, b) = (sensors.Probes[probe], sensors.Probes[other]);
            var (allowedK, roundingK) = (a.Spec.Tolerance + b.Spec.Tolerance + slackK, a.Rounding + b.Rounding);
            var gapK = Votes(other) ? _airC[probe] - _airC[other] : null;
            var movedK = probe <= Supply ? gapK - (_firstC?[probe] - _firstC?[other]) : null;
            bool Exceeds(double? k, double mostK) => k > mostK + _colderK[other] || -k > mostK + _colderK[probe];
            against += Exceeds(gapK, allowedK + roundingK) || Exceeds(movedK, MovedK + slackK) ? 1 : 0;
        }

        return against;
    }

    private double? Median(int except)
    {
        Span<double> values = stackalloc double[Probes];
        var count = 0;
        for (var probe = 0; probe < Probes; probe++)
        {
            if (probe != except && Votes(probe))
            {
                values[count++] = _airC[probe].GetValueOrDefault();
            }
        }

        values[..count].Sort();
        return count > 0 ? (values[(count - 1) / 2] + values[count / 2]) / 2 : null;
    }
}
