using Reefer.Diagnostics.Residuals;

namespace Reefer.Diagnostics.Detection;

/// <summary>The means of one residual over one block. Three digits are finer than any sensor, and keep a saved state small.</summary>
internal readonly record struct Entry(Half[] Values)
{
    /// <summary>The values before the residual's <see cref="Residuals.Terms"/>.</summary>
    public const int Head = 4;

    /// <summary>From the profile.</summary>
    public double Deviation => (double)Values[0];

    /// <summary>Of the profile.</summary>
    public double Expected => (double)Values[1];

    /// <summary>See <see cref="Comparison.Doubt"/>.</summary>
    public double Doubt => (double)Values[2];

    /// <summary>The standard error that is left of the samples' own scatter.</summary>
    public double Sampling => (double)Values[3];

    public double[] Terms()
    {
        var terms = new double[Values.Length - Head];
        for (var index = 0; index < terms.Length; index++)
        {
            terms[index] = (double)Values[Head + index];
        }

        return terms;
    }
}
