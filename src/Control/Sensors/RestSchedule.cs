using Reefer.Models;

namespace Reefer.Control.Sensors;

/// <summary>When the unit is made to rest for a <see cref="ProbeCheck"/>, because no rest has come by itself.</summary>
internal sealed class RestSchedule
{
    private const double RoutineEveryS = Units.SecondsPerDay;

    // A routine check waits so long for the compressor to stop anyway, which saves a start.
    private const double WaitForStopS = 2 * Units.SecondsPerHour;
    private const double JustStoppedS = 30;

    // The air moves by up to 0.8 K in a rest. A suspicion waits a while for that much room, unless it is a gross one.
    private const double RoomK = 1, LeastRoomK = 0.2;
    private const double WaitForRoomS = 600;
    private const double GrossSuspicion = 3;

    // However odd the readings, the unit works most of the time.
    private const double BetweenRestsS = 3600, BetweenUrgentRestsS = 600;
    private const double LongestRestS = 1200;

    private double _sinceVoteS = RoutineEveryS + WaitForStopS;
    private double _sinceRestS = BetweenRestsS;
    private double _suspectedS;
    private double _restedS;
    private bool _isResting;
    private bool _isRoutine;

    /// <param name="needsMore">Whether a routine rest should go on for another vote.</param>
    public void Observe(bool hasVoted, bool needsMore, double suspicion, Activity activity, double stepS)
    {
        _sinceVoteS = hasVoted ? 0 : _sinceVoteS + stepS;
        _suspectedS = suspicion > 1 ? _suspectedS + stepS : 0;
        (_restedS, _sinceRestS) = _isResting ? (_restedS + stepS, _isRoutine ? _sinceRestS + stepS : 0) : (0, _sinceRestS + stepS);
        if (_isResting && ((hasVoted && !(_isRoutine && needsMore)) || activity.IsDefrosting || !activity.HasMains))
        {
            _isResting = false;
        }
        else if (_restedS > LongestRestS)
        {
            (_isResting, _sinceRestS) = (false, 0);
        }
    }

    /// <param name="roomK">How far the air is from the nearer of its limits.</param>
    /// <param name="suspicion">Over 1 if a sensor is in question.</param>
    /// <param name="isAwaited">Whether one is held back for a verdict.</param>
    public bool Wants(bool routinely, double? roomK, double suspicion, bool isAwaited, Activity activity)
    {
        if (_isResting)
        {
            // One that had to be broken off is not tried again at once.
            (_isResting, _sinceRestS) = _isRoutine && !(roomK > LeastRoomK) ? (false, 0) : (true, _sinceRestS);
            return _isResting;
        }

        var (hasRoom, isGross) = (roomK > RoomK, suspicion > GrossSuspicion);
        var isCalledFor = suspicion > 1 && (hasRoom || isGross || _suspectedS > WaitForRoomS)
            && _sinceRestS >= (isGross || isAwaited ? BetweenUrgentRestsS : BetweenRestsS);
        var hasStopped = !activity.IsPumping && activity.SinceSwitchS < JustStoppedS;
        var isDue = routinely && hasRoom && _sinceRestS >= BetweenRestsS && _sinceVoteS >= RoutineEveryS + (hasStopped ? 0 : WaitForStopS);
        (_isResting, _isRoutine) = ((isCalledFor || isDue) && !activity.IsUpset, !isCalledFor);
        return _isResting;
    }
}
