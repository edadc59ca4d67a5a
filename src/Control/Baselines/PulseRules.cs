namespace Reefer.Control.Baselines;

/// <summary>What can be tuned in <see cref="PulsedControl"/>. The values are ours, from a sweep on another unit than the study's.</summary>
/// <param name="BandK">How far the hold's air warms in one rest.</param>
/// <param name="SpeedShare">Of a pulse: 0 is the compressor's lowest speed, and 1 its highest.</param>
/// <param name="PulseFan">The evaporator fans' speed in a pulse. In a rest they run one speed slower.</param>
internal sealed record PulseRules(double BandK, double SpeedShare, int PulseFan)
{
    public static PulseRules Frozen { get; } = new(BandK: 0.6, SpeedShare: 0.22, PulseFan: 1);

    /// <summary>The lowest speed and the most air, because anything else would chill the supply air past its limit.</summary>
    public static PulseRules Chilled { get; } = new(BandK: 0.1, SpeedShare: 0, PulseFan: 2);
}
