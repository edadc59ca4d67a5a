namespace Reefer.Control.Safety;

/// <summary>One limit. It trips when it has been passed for a time, and lets go after a time in which it was not.</summary>
/// <param name="text">For a person: what was passed, and what is done about it.</param>
internal sealed class Interlock(string kind, string text, double tripsAfterS, double holdsForS)
{
    // The notice outlasts the trip, so that one which comes again and again is told once.
    private const double RememberedS = 1800;

    private double _passedS, _clearS = double.PositiveInfinity;

    public bool IsTripped => _clearS < holdsForS;

    public bool Observe(bool isPassed, double stepS, NoticeBoard notices)
    {
        _passedS = isPassed ? _passedS + stepS : 0;
        _clearS = isPassed && (IsTripped || _passedS >= tripsAfterS) ? 0 : _clearS + stepS;
        notices.Post(kind, _clearS < RememberedS ? text : null);
        return IsTripped;
    }
}
