using Reefer.Control.Memory;
using Reefer.Models;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Observation;

/// <summary>Feeds a <see cref="HoldObserver"/> the readings that tell of the hold, and looks out for another cargo.</summary>
internal sealed class HoldWatch(UnitProfile profile)
{
    // The air sensors need this long in moving air before they tell of the hold, and longer after a defrost or an open door.
    private const double FlushedS = 75, CalmS = 300;

    // Signs of a new cargo.
    private const double LoadingDoorS = 20 * 60, LongOffS = 12 * Units.SecondsPerHour, OtherGoodsK = 5;

    private DateTimeOffset? _poweredAt, _unseenSince;
    private double? _setpointC;
    private double _blowingS, _doorOpenS, _calmS = CalmS;
    private bool _mayBeReloaded, _wasOpen;

    /// <summary>Null until the return air has been measured.</summary>
    public HoldObserver? Observer { get; private set; }

    /// <summary>The observer was restored, and has not yet seen the air.</summary>
    public bool IsCatchingUp => _unseenSince is not null;

    public double ReturnMissingS { get; private set; }

    /// <param name="commands">Those of the step that has just ended, in which the unit gave <paramref name="coolingW"/>.</param>
    public void Observe(in Sample readings, in Goal goal, in Commands commands, double coolingW, double ambientC, double stepS)
    {
        var returnC = readings[Channel.ReturnC];
        ReturnMissingS = returnC is null ? ReturnMissingS + stepS : 0;
        Observer ??= returnC is { } firstC ? new HoldObserver(profile.Box, firstC, goal) : null;
        if (Observer is null)
        {
            return;
        }

        // The unit's own logic may have overruled us, so what it reports counts before what it was told.
        var fan = (int)(readings[Channel.EvaporatorFan] ?? commands.EvaporatorFan);
        var heaterW = profile.HeaterW * (readings[Channel.HeaterPct] ?? commands.HeaterPct) / 100;
        var (isDefrosting, isOpen) = (readings[Channel.Defrost] == 1, readings[Channel.Door] == 1);
        (_blowingS, _doorOpenS) = (fan > 0 ? _blowingS + stepS : 0, isOpen ? _doorOpenS + stepS : 0);
        _calmS = isDefrosting || isOpen ? 0 : _calmS + stepS;
        if (_calmS == 0)
        {
            Observer.Disturb(stepS);
        }

        var airC = _blowingS >= FlushedS && _calmS >= CalmS ? returnC : null;
        LookForLoading(readings, goal);
        if (_mayBeReloaded && airC is { } nowC)
        {
            Observer.Load(nowC, goal, _wasOpen);
            (_mayBeReloaded, _wasOpen, _unseenSince) = (false, false, null);
        }

        if (_unseenSince is { } since)
        {
            if (airC is not { } firstAirC)
            {
                return;
            }

            Observer.Resume(firstAirC, Math.Clamp((readings.Time - since).TotalSeconds, 0, LongOffS));
            _unseenSince = null;
        }

        Observer.Update(new HoldInputs(readings.Time, profile.Evaporator.FanW(fan) + heaterW, coolingW, ambientC), airC, stepS);
    }

    public void Carry(Keepsake kept)
    {
        _setpointC = kept.Carried(_setpointC);
        var seconds = kept.Carried(_poweredAt?.ToUnixTimeSeconds());
        _poweredAt = seconds is null ? null : DateTimeOffset.FromUnixTimeSeconds((long)seconds);
        (_mayBeReloaded, _wasOpen) = (kept.Carried(_mayBeReloaded ? 1 : 0) > 0, kept.Carried(_wasOpen ? 1 : 0) > 0);
        if (kept.Carried(Observer is null ? 0 : 1) > 0)
        {
            (Observer ??= new HoldObserver(profile.Box, 0, default)).Carry(kept);
            _unseenSince = kept.IsRestoring ? _poweredAt : _unseenSince;
        }
    }

    /// <summary>The clock was set, and no time has passed.</summary>
    public void Redate(DateTimeOffset now) => (_poweredAt, _unseenSince) = (now, _unseenSince is null ? null : now);

    private void LookForLoading(in Sample readings, in Goal goal)
    {
        var wasLongOff = (readings.Time - _poweredAt)?.TotalSeconds > LongOffS;
        var isOtherGoods = Math.Abs(goal.SetpointC - (_setpointC ?? goal.SetpointC)) > OtherGoodsK;
        _wasOpen |= _doorOpenS > LoadingDoorS;
        _mayBeReloaded |= wasLongOff || isOtherGoods || _wasOpen;
        (_poweredAt, _setpointC) = (readings[Channel.Mains] == 0 ? _poweredAt : readings.Time, goal.SetpointC);
    }
}
