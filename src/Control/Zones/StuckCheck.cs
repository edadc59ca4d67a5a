namespace Reefer.Control.Zones;

/// <summary>
/// Judges a sensor for which no other can vouch. It is stuck when it stands still although what it measures must have moved, and any
/// other reading clears it. Believed, it would have a zone cooled or heated without end.
/// </summary>
/// <param name="tellingK">A move of the model that no reading can miss.</param>
internal sealed class StuckCheck(double tellingK)
{
    // Our choices. A quiet sensor in a loop that is held well may stand still for hours, so time alone proves nothing.
    private const double LagS = 600, StillAfterMoveS = 600, StillInVainS = 1800;

    private double _last = double.NaN, _stillS, _drivenK = double.NaN, _drivenAtChangeK;

    public bool IsStuck { get; private set; }

    /// <summary>Whether the last reading differed from the one before.</summary>
    public bool HasMoved { get; private set; }

    /// <param name="settledK">Where the model would settle under the inputs of the last period.</param>
    /// <param name="isInVain">Whether the controller is working against an error that the reading shows.</param>
    /// <returns>Null if the reading is not to be believed.</returns>
    public double? Screen(double? reading, double settledK, bool isInVain = false)
    {
        var periodS = UnitController.Period.TotalSeconds;
        _drivenK = double.IsNaN(_drivenK) ? settledK : double.Lerp(_drivenK, settledK, periodS / LagS);
        HasMoved = reading is not null && reading != _last;
        if (HasMoved)
        {
            (_last, _stillS, _drivenAtChangeK, IsStuck) = (reading!.Value, 0, _drivenK, false);
        }
        else if (reading is not null)
        {
            _stillS += periodS;
            IsStuck |= (_stillS >= StillAfterMoveS && Math.Abs(_drivenK - _drivenAtChangeK) > tellingK)
                || (_stillS >= StillInVainS && isInVain);
        }

        return IsStuck ? null : reading;
    }
}
