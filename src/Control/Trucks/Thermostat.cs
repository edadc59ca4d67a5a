namespace Reefer.Control.Trucks;

/// <summary>A switch with hysteresis: on when the air is above its band, and off when it is below.</summary>
internal sealed class Thermostat
{
    /// <summary>Either way (Huang, section VI).</summary>
    public const double UsualBandK = 1;

    // Our choice: under a limit that the unit cannot keep while it runs, it still starts no more than 17 times an hour.
    private const double RestS = 180;

    private double _restLeftS;

    public bool IsOn { get; private set; }

    /// <param name="isTooCold">The supply air has passed its limit. That ends the run, as the lower edge of the band would.</param>
    public void Follow(double errorK, double bandK, bool isTooCold, double stepS)
    {
        _restLeftS = IsOn && isTooCold ? RestS : Math.Max(_restLeftS - stepS, 0);
        IsOn = _restLeftS == 0 && (errorK > bandK || (IsOn && errorK > -bandK));
    }
}
