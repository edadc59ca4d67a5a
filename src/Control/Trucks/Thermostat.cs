namespace Reefer.Control.Trucks;

/// <summary>A switch with hysteresis: on when the air is above its band, and off when it is below.</summary>
internal sealed class Thermostat
{
    /// <summary>Either way (Huang, section VI).</summary>
    public const double UsualBandK = 1;

    public bool IsOn { get; private set; }

    public bool Follow(double errorK, double bandK) => IsOn = errorK > bandK || (IsOn && errorK > -bandK);
}
