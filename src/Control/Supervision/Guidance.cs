namespace Reefer.Control.Supervision;

/// <summary>What a unit's own controller is asked to hold for now, in place of its booked set point and fan mode.</summary>
internal readonly record struct Guidance(double SetpointC, FanMode Fans);

internal enum FanMode
{
    Continuous = 0,

    /// <summary>The unit may stop (frozen) or slow (chilled) its evaporator fans while the compressor rests.</summary>
    Automatic = 1,
}
