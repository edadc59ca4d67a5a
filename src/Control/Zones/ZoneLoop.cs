using Reefer.Models.Zones;
using Reefer.Telemetry.Samples;
using static Reefer.Control.Zones.ZonesModel;

namespace Reefer.Control.Zones;

/// <summary>
/// One zone as the MPC sees it, and the loop below the MPC that turns the cooling asked for into a wet share of the coil.
/// The heater and the stop against freezing are that loop's own, so no tuning reaches them.
/// </summary>
/// <remarks>
/// Without its probe the zone is given what its heat balance asks at the set point, so its air can only drift towards that. What it last
/// needed is no guide: that may have been for an open door, or for a pull-down.
/// </remarks>
internal sealed class ZoneLoop(ZoneDesign design, LinearBlock block)
{
    /// <summary>Under the set point: where the heater holds the air, and where the valve shuts.</summary>
    public const double HeatsToBelowK = 0.5, ShutsBelowK = 2;

    // The heater's PI loop. It begins a little lower than it holds, so that it does not answer the dips of a compressor that cycles.
    private const double HeatsBelowK = 1, HeaterBandK = 1, HeaterIntegralS = 900;

    // A zone that is far from its set point aims only so far ahead of its air, lest it take the cooling of those that hold theirs.
    private const double LeadK = 3;

    // An error that no integrator could have prevented is not made up for afterwards.
    private const double IntegratesWithinK = 1.5, MostIntegralKMinutes = 30;
    private const double NoiseK = 0.05, FirstCooling = 0.25;

    // The estimate bridges readings that are missing for no longer than this.
    private const double BridgedS = 60;

    // Beyond these the probe's wire is broken.
    private const double LeastAirC = -60, MostAirC = 80, TellingK = 1;

    private readonly OffsetEstimator _estimator = new(block, UnitController.Period.TotalSeconds, NoiseK);
    private readonly StuckCheck _probe = new(TellingK);
    private double _integral, _heater, _heaterIntegralK, _gainW, _unreadS = double.PositiveInfinity;
    private bool _hasBegun;

    public static Limits Range => new(0, 1);

    public bool IsOn { get; private set; } = true;

    public double SetpointC { get; private set; }

    public bool IsMeasured => _unreadS <= BridgedS;

    public bool IsStuck => _probe.IsStuck;

    /// <summary>As estimated. Without a probe it is the model's, which is at the set point while the heat balance is met.</summary>
    public double AirC => _estimator.Output(Air);

    public double ErrorK => AirC - SetpointC;

    /// <summary>The MPC's input: a share of the zone's rating.</summary>
    public double Cooling { get; set; } = FirstCooling;

    /// <summary>What the coil can be giving of that.</summary>
    public double Delivered { get; private set; }

    // Heater and coil must never work against each other.
    private bool TakesCooling => IsOn && _heater == 0;

    public int Numbers => _estimator.Numbers;

    /// <param name="gainW">The heat that the zone would gain at its set point, by the profile.</param>
    public void Follow(double? readC, double setpointC, double gainW, bool isOn, bool isPumping, bool isPowered)
    {
        (SetpointC, IsOn, _gainW, Delivered) = (setpointC, isOn, gainW, isPumping ? Delivered : 0);
        var (ratedW, wasMeasured) = (design.CoilWPerK * RatedK, IsMeasured);
        var given = Delivered - (isPowered ? _heater * design.HeaterW / ratedW : 0);
        var isInVain = Math.Abs(readC - setpointC ?? 0) > TellingK && (readC - setpointC) * given > 0;
        var unbalancedK = _hasBegun && isOn ? block.Steady[Air, 0] * (given - (gainW / ratedW)) : 0;
        var airC = _probe.Screen(readC is > LeastAirC and < MostAirC ? readC : null, unbalancedK, isInVain);
        _unreadS = airC is null ? _unreadS + UnitController.Period.TotalSeconds : 0;
        var needed = Range.Clamp(gainW / ratedW);
        if (!_hasBegun || IsMeasured != wasMeasured)
        {
            Cooling = IsMeasured ? Cooling : needed;
            _estimator.Reset([Cooling], [airC ?? setpointC]);
            (_integral, _hasBegun) = (0, true);
        }

        if (!IsMeasured)
        {
            _estimator.Offset(Air) = setpointC - _estimator.SettledState(Air, [needed]);
        }

        _estimator.Follow([IsMeasured ? given : Delivered], [airC]);
        var isSaturated = ErrorK > 0 ? Cooling > 0.999 : Cooling < 0.001;
        if (!TakesCooling)
        {
            (Cooling, _integral) = (0, 0);
        }
        else if (Math.Abs(ErrorK) < IntegratesWithinK && !isSaturated)
        {
            var added = -ErrorK * UnitController.Period.TotalMinutes;
            _integral = Math.Clamp(_integral + added, -MostIntegralKMinutes, MostIntegralKMinutes);
        }
    }

    /// <summary>Gives the departures from the steady target (the paper's x − Π w), all zero for a zone that is off or heated.</summary>
    /// <returns>The target's input.</returns>
    public double Depart(Span<double> state)
    {
        state.Clear();
        if (!TakesCooling)
        {
            return 0;
        }

        var aimC = Math.Max(SetpointC, AirC - LeadK);
        var target = Range.Clamp((aimC - _estimator.Offset(Air)) / block.Steady[Air, 0]);
        state[0] = _estimator[0] - target;

        // A zone that would sink under its aim even without cooling is not to be hurried there.
        state[Air] = AirC - Math.Max(_estimator.Settled(Air, [target]), aimC);
        (state[Subsystems.ZoneInput], state[Subsystems.Integral]) = (Cooling - target, _integral);
        return target;
    }

    public ZoneCommand Command(double evaporatingC, bool isCooling)
    {
        var (underK, coilK) = (IsMeasured ? -ErrorK : 0, Math.Max(AirC - evaporatingC, 0));
        var addedK = (underK - HeatsToBelowK) * UnitController.Period.TotalSeconds / HeaterIntegralS;

        // Frozen cargo takes no harm from cold.
        var heats = IsOn && design.HeaterW > 0 && Setpoint.IsChilled(SetpointC);
        _heaterIntegralK = heats && IsMeasured ? Math.Max(_heaterIntegralK + (_heater < 1 ? addedK : 0), 0) : 0;
        var wanted = IsMeasured ? (underK - HeatsBelowK + _heaterIntegralK) / HeaterBandK : -_gainW / design.HeaterW;
        _heater = heats ? Math.Clamp(wanted, 0, 1) : 0;
        var wetShare = TakesCooling && isCooling && underK < ShutsBelowK ? Math.Min(Cooling * RatedK / Math.Max(coilK, 1), 1) : 0;
        Delivered = wetShare * coilK / RatedK;
        return new(IsOn, wetShare, _heater);
    }
}
