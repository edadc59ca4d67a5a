using static System.FormattableString;

namespace Reefer.Control.Tuning;

/// <summary>How well the loops did over some time. Less is better, and a figure is null where its loop had too little to do.</summary>
/// <param name="AirK">Root mean square of the controlled air's error, with the compressor's pulses smoothed away.</param>
/// <param name="RequestW">By how much the PI loop changes its request for cooling in a minute, on average.</param>
/// <param name="ValvePct">The same for the expansion valve at a steady speed, in percent of its opening.</param>
/// <param name="StartsPerH">Of the compressor. The load decides these too, so they count only together with a restless request.</param>
internal sealed record ControlQuality(double? AirK, double? RequestW, double? ValvePct, double? StartsPerH)
{
    // Under these, control is good whatever it was before. Our choice, from what simulated units show with tunings good and bad.
    private const double GoodAirK = 0.3, CalmRequestW = 100, GoodRequestW = 250, GoodValvePct = 6, GoodStartsPerH = 3;

    // Two stretches under one tuning differ by less.
    private const double Worse = 1.5;

    /// <summary>Whether it is so poor that a trial need not run its time.</summary>
    public bool IsAlarming() => AirK > 3 * GoodAirK || RequestW > 3 * GoodRequestW || ValvePct > 3 * GoodValvePct;

    /// <summary>Whether a figure is poor, and the other tuning is not known to do about as badly.</summary>
    public bool IsSuspectBeside(ControlQuality? other) =>
        ComplaintBeside(new(other?.AirK ?? 0, other?.RequestW ?? 0, other?.ValvePct ?? 0, other?.StartsPerH ?? 0)) is not null;

    /// <summary>In what it is both poor and clearly worse than the other; null if in nothing.</summary>
    public string? ComplaintBeside(ControlQuality other) =>
        IsWorse(AirK, other.AirK, GoodAirK) ? Invariant($"the air was {AirK:F2} K off its set point, against {other.AirK:F2} K")
        : IsWorse(RequestW, other.RequestW, CalmRequestW) && IsWorse(StartsPerH, other.StartsPerH, GoodStartsPerH)
            ? Invariant($"the loop hunted and started the compressor {StartsPerH:F1} times an hour, against {other.StartsPerH:F1}")
        : IsWorse(RequestW, other.RequestW, GoodRequestW)
            ? Invariant($"the request for cooling swung by {RequestW:F0} W a minute, against {other.RequestW:F0} W")
        : IsWorse(ValvePct, other.ValvePct, GoodValvePct)
            ? Invariant($"the expansion valve hunted by {ValvePct:F0} % a minute, against {other.ValvePct:F0} %")
        : null;

    private static bool IsWorse(double? figure, double? other, double good) => figure > good && figure > Worse * other;
}
