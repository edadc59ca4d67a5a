namespace Reefer.Control.Loops;

/// <summary>
/// A PI loop that scales the expansion valve's feed-forward. A given relative error of the feed moves the superheat at about
/// 0.5 K/s at any load, so one pair of gains serves throughout.
/// </summary>
internal sealed class SuperheatLoop
{
    public const double GainPerK = 0.07, IntegralS = 150;

    private const double MostErrorK = 8;

    // After a start the superheat builds up from zero, which is no error of the valve's.
    private const double SettlesAfterS = 60;

    // Without a measurement, a little too little keeps liquid out of the compressor.
    private const double BlindFeed = 0.9;

    // A restricted valve is opened as far as it needs. One that is fed vapour is not: wide open, it would pass hot gas and little else.
    private const double LeastTrim = 0.2, MostTrim = 20, MostTrimOnVapour = 4;
    private const double SolidLiquidK = 1;

    private double _trim = 1;

    /// <summary>In place of the built-in gain.</summary>
    public double? TunedGainPerK { get; set; }

    public double? TunedIntegralS { get; set; }

    /// <summary>Whether the valve starves the coil on purpose, for less cooling than the lowest speed gives.</summary>
    public bool IsThrottled { get; private set; }

    /// <summary>Takes back what the trim has added to the feed-forward.</summary>
    public void Restrain() => _trim = Math.Min(_trim, 1);

    /// <param name="errorK">Superheat less its reference; null when it cannot be measured.</param>
    /// <param name="allowedShare">The cooling allowed, as a share of what the feed-forward is for.</param>
    /// <returns>The opening, from 0 to 1.</returns>
    public double Opening(double feedForward, double? errorK, double subcoolingK, double allowedShare, double runningS, double stepS)
    {
        var trim = _trim;
        var opening = Regulated(feedForward, errorK, subcoolingK, runningS, stepS);
        var throttled = feedForward * trim * allowedShare;
        IsThrottled = throttled < opening;
        if (!IsThrottled)
        {
            return opening;
        }

        // The superheat is high by design, which must not open the valve.
        _trim = Math.Min(_trim, trim);
        return throttled;
    }

    private double Regulated(double feedForward, double? errorK, double subcoolingK, double runningS, double stepS)
    {
        if (errorK is not { } measured)
        {
            // The trim may have been wound up by the sensor before it was found out.
            _trim = double.Lerp(_trim, 1, stepS / IntegralS);
            return Math.Min(feedForward * _trim * BlindFeed, 1);
        }

        var correction = (TunedGainPerK ?? GainPerK) * Math.Clamp(measured, -MostErrorK, MostErrorK);
        var opening = feedForward * _trim * (1 + correction);
        if (runningS > SettlesAfterS && (opening < 1 || correction < 0))
        {
            var most = subcoolingK > SolidLiquidK ? MostTrim : MostTrimOnVapour;
            _trim = Math.Clamp(_trim * (1 + (correction * stepS / (TunedIntegralS ?? IntegralS))), LeastTrim, most);
        }

        return Math.Min(opening, 1);
    }
}
