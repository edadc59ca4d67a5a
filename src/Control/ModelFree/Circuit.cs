using Reefer.Control.Loops;
using Reefer.Models;
using Reefer.Models.Components;
using Reefer.Models.Refrigerants;
using Reefer.Telemetry.Messages.TuningSets;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.ModelFree;

/// <summary>
/// The valve and the speed of a running compressor. The adaptive law moves both while it can. When the speed is at a limit or a reading
/// is lost, one input is left for two outputs, and this decides which of them it serves.
/// </summary>
internal sealed class Circuit(CompressorDesign compressor, Refrigerant refrigerant, bool isCoupled)
{
    // The law's first input is the feed: the opening that would pass the same flow at this pressure across the valve. So the condenser's
    // fan, and the weather, disturb neither loop.
    private const double UsualLiftBar = 7, LeastLiftBar = 1, LiftSmoothingS = 10;
    private const double LeastOpeningPct = 0.3, FirstFeedPctPerHz = 0.12;

    // Pressures and sensors need this long after a start. A reading may be missing for as long before the loops do without it.
    private const double SettleS = 45;

    // Of the logarithm of an input in one period.
    private const double MostMove = 0.2;

    // The valve's own PI loop on the superheat, for when the speed cannot hold it, and how far the superheat strays before it takes over.
    private const double ValveGainPerK = 0.03, ValveIntegralS = 60, HandOverK = 1.5, MostErrorK = 6;

    // The coil is not starved beyond these. The valve opens by this share in a period instead.
    private const double LeastSuctionBar = 0.4, BelowThermostatK = 25, Relief = 0.03;

    // A coil that is far too dry while the air is this much too warm has a small valve, or a first feed that was too lean. It is fed up
    // at once, by this share in a period for each kelvin of superheat too many. A coil that is starved on purpose waits longer.
    private const double HungryAboveK = 1.5, StarvedHungryAboveK = 3, FeedUpPerK = 0.008;

    // Without the superheat, the speed keeps this much ahead of what the feed used to need.
    private const double BlindMargin = 0.15, LeannessMemoryS = 600;

    // Without the supply air, the lowest speed is taken to cool the air by this much.
    private const double DropAtLowestK = 1.5;

    private readonly SpeedCeiling _ceiling = new(compressor);
    private readonly double _lowest = Math.Log(compressor.MinimumHz);
    private AdaptiveLaw _law = new(isCoupled ? BuiltInLaws.Mimo : BuiltInLaws.Siso, isCoupled);
    private Pair _inputs;
    private double _leanness = -Math.Log(FirstFeedPctPerHz);
    private double _liftBar = UsualLiftBar, _superheatK = double.NaN, _supplyLostS, _superheatLostS;
    private bool _isValveOnSuperheat;

    public double Hz => Math.Exp(_inputs.Superheat);

    public double OpeningPct => Math.Exp(_inputs.Temperature - LiftFactor);

    public bool IsAtLowestSpeed => _inputs.Superheat <= _lowest + 0.01;

    public bool IsAtCeiling => Hz >= 0.99 * _ceiling.Hz;

    /// <summary>Whether it cannot cool less without stopping.</summary>
    public bool IsAtLeast { get; private set; }

    private double LiftFactor => Math.Log(_liftBar / UsualLiftBar) / 2;

    /// <summary>Only the estimate starts afresh. The inputs stay as they are, so nothing jumps.</summary>
    public void Tune(LoopsTuning? tuning)
    {
        var wanted = isCoupled ? tuning?.Mimo ?? BuiltInLaws.Mimo : tuning?.Siso ?? BuiltInLaws.Siso;
        _law = wanted == _law.Tuning ? _law : new AdaptiveLaw(wanted, isCoupled);
    }

    /// <summary>At the lowest speed, with the feed that has suited a speed so far.</summary>
    public void Start()
    {
        _law.Restart();
        (_inputs, _isValveOnSuperheat, IsAtLeast) = (new Pair(_lowest - _leanness, _lowest), false, false);
    }

    /// <param name="depthK">What the supply air would be asked for under the return air's set point.</param>
    /// <param name="mayStarve">Whether the valve goes on lowering the cooling at the lowest speed.</param>
    public void Step(in Sample readings, Pair reference, double depthK, bool mayStarve, double runningS, double stepS)
    {
        var (suctionBar, dischargeBar) = (readings[Channel.SuctionBar], readings[Channel.DischargeBar]);
        var (suctionPa, dischargePa) = (suctionBar * Units.PascalsPerBar ?? double.NaN, dischargeBar * Units.PascalsPerBar ?? double.NaN);
        _ceiling.Step(Hz, suctionPa, dischargePa, stepS);
        _liftBar = double.Lerp(_liftBar, Math.Max(dischargeBar - suctionBar ?? _liftBar, LeastLiftBar), stepS / (stepS + LiftSmoothingS));

        // The suction gas is nearly as warm as the air that enters the coil.
        var gasC = readings[Channel.SuctionC] ?? readings[Channel.ReturnC] ?? double.NaN;
        var measured = new Pair(
            readings[Channel.SupplyC] ?? double.NaN, suctionBar is null ? double.NaN : gasC - refrigerant.SaturationC(suctionPa));
        _supplyLostS = double.IsNaN(measured.Temperature) ? _supplyLostS + stepS : 0;
        _superheatLostS = double.IsNaN(measured.Superheat) ? _superheatLostS + stepS : 0;
        var (error, riseK) = (measured - reference, measured.Superheat - _superheatK);
        _superheatK = measured.Superheat;

        var move = runningS < SettleS ? default : Shared(reference, measured, riseK, depthK, mayStarve, stepS);
        var isStarved = suctionBar < LeastSuctionBar || readings[Channel.DischargeC] > compressor.HottestC - BelowThermostatK;
        if (isStarved && error.Superheat > HandOverK)
        {
            move = move with { Temperature = Math.Max(move.Temperature, Relief) };
        }

        var isHungry = runningS >= SettleS / 2 && error.Superheat > MostErrorK
            && error.Temperature > (mayStarve ? StarvedHungryAboveK : HungryAboveK);
        move = isHungry ? move with { Temperature = Math.Max(move.Temperature, FeedUpPerK * (error.Superheat - MostErrorK)) } : move;
        var speed = Math.Clamp(_inputs.Superheat + Math.Clamp(move.Superheat, -MostMove, MostMove), _lowest, Math.Log(_ceiling.Hz));
        var feed = _inputs.Temperature + Math.Clamp(move.Temperature, -MostMove, MostMove);
        feed = _superheatLostS > SettleS ? Math.Min(feed, speed - _leanness - BlindMargin) : feed;
        _inputs = new Pair(Math.Clamp(feed, Math.Log(LeastOpeningPct) + LiftFactor, Math.Log(100) + LiftFactor), speed);
        IsAtLeast = IsAtLowestSpeed && (!mayStarve || isStarved || _supplyLostS > SettleS || _inputs.Temperature > feed);
        if (runningS >= SettleS && error.Superheat > -HandOverK)
        {
            _leanness = double.Lerp(_leanness, speed - _inputs.Temperature, stepS / LeannessMemoryS);
        }

        _leanness = isHungry ? Math.Min(_leanness, speed - _inputs.Temperature) : _leanness;
    }

    private Pair Shared(Pair reference, Pair measured, double riseK, double depthK, bool mayStarve, double stepS)
    {
        var (move, error) = (_law.Move(reference, measured, _inputs), measured - reference);
        var forSuperheat = ValveGainPerK * (riseK + (Math.Clamp(error.Superheat, -MostErrorK, MostErrorK) * stepS / ValveIntegralS));
        forSuperheat = double.IsNaN(forSuperheat) ? 0 : forSuperheat;
        if (_supplyLostS > SettleS)
        {
            var speed = _lowest + Math.Log(Math.Max(depthK / DropAtLowestK, 1));
            var towards = (Math.Min(speed, Math.Log(_ceiling.Hz)) - _inputs.Superheat) * stepS / ValveIntegralS;
            return new Pair(towards + (_superheatLostS > SettleS ? Relief : forSuperheat), towards);
        }

        if (_superheatLostS > SettleS)
        {
            var valve = _law.ValveAlone();
            return new Pair(valve, _inputs.Temperature + valve + _leanness + BlindMargin - _inputs.Superheat);
        }

        // At the top the valve must not flood the coil, and at the bottom it may not be allowed to starve it. It serves the superheat
        // until the supply air is back on the side of its reference from which the speed can go on.
        var isPinnedLow = IsAtLowestSpeed && !mayStarve;
        _isValveOnSuperheat = (IsAtCeiling && error.Superheat < -HandOverK) || (isPinnedLow && error.Superheat > HandOverK)
            || (_isValveOnSuperheat && (IsAtLowestSpeed ? isPinnedLow && !(error.Temperature > 0) : !(error.Temperature < 0)));
        if (_isValveOnSuperheat)
        {
            return new Pair(forSuperheat, IsAtLowestSpeed ? 0 : MostMove / 10);
        }

        var isPinned = (IsAtLowestSpeed && error.Superheat > 0) || (IsAtCeiling && error.Superheat < 0);
        move = isPinned ? new Pair(_law.ValveAlone(), 0) : move;

        // The speed has not kept up, and liquid is about to reach the compressor.
        return measured.Superheat < reference.Superheat / 2 ? move with { Temperature = Math.Min(move.Temperature, forSuperheat) } : move;
    }
}
