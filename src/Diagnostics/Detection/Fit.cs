namespace Reefer.Diagnostics.Detection;

/// <summary>
/// All that a residual says of the size of one signal g in it. With errors e of covariance K, the score is gᵀK⁻¹e and the information
/// is gᵀK⁻¹g, and the likeliest size is their ratio.
/// </summary>
internal readonly record struct Fit(double Score, double Information)
{
    public double Size => Information > 0 ? Score / Information : 0;

    /// <summary>The size in standard deviations.</summary>
    public double Sigmas => Information > 0 ? Score / Math.Sqrt(Information) : 0;

    /// <summary>The log of how much likelier the errors are with a signal of a normally distributed size than with none.</summary>
    public double LogRatio(double mean, double deviation)
    {
        var variance = deviation * deviation;
        var widening = 1 + (variance * Information);
        return (((mean * Score) + (((variance * Score * Score) - (mean * mean * Information)) / 2)) / widening) - (Math.Log(widening) / 2);
    }

    /// <summary>Joined with an independent fit whose signal is <paramref name="gain"/> times this one's.</summary>
    public Fit With(Fit other, double gain) => new(Score + (gain * other.Score), Information + (gain * gain * other.Information));

    public Fit Times(double factor) => new(factor * Score, factor * Information);
}
