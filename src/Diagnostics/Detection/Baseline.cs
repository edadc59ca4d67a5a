using System.Text.Json.Serialization;
using Reefer.Diagnostics.Residuals;
using Reefer.Diagnostics.Twin;
using Reefer.Numerics;

namespace Reefer.Diagnostics.Detection;

/// <summary>
/// How one unit, when healthy, differs from its profile in one residual: a regression on the operating conditions, learnt from its
/// first hours. After those it learns only conditions that are new to it, so a slow fault is not learnt as normal.
/// </summary>
internal sealed class Baseline
{
    /// <summary>Hours with evidence that are taken as healthy.</summary>
    public const int LearningHours = 24;

    // Conditions are new while the regression's variance there is over this share of the noise's.
    private const double NewAbove = 0.1;

    // An hour with this many samples has as much sensor noise left as it has error of the model.
    private const double SamplesAtParity = 1.5;

    [JsonInclude]
    public int Hours { get; private set; }

    /// <summary>The mean deviation from the profile while learning.</summary>
    [JsonInclude]
    public double Offset { get; private set; }

    [JsonIgnore]
    public bool IsLearnt => Hours >= LearningHours;

    [JsonInclude]
    private RecursiveRegression? Regression { get; set; }

    // The mean square of the learnt hours' errors, in units of what was predicted for them. A unit unlike its profile scatters more.
    [JsonInclude]
    private double Scatter { get; set; }

    public double Predict(ReadOnlySpan<double> features) => Regression?.Predict(features) ?? 0;

    /// <summary>How far an hour lies from the baseline, in standard deviations.</summary>
    public double Score(Residual residual, HourMean hour) => RawScore(residual, hour) / Math.Sqrt(Math.Max(2 * Scatter, 1));

    public bool IsNew(Residual residual, HourMean hour) => Regression!.Variance(hour.Features) > NewAbove * residual.Noise * residual.Noise;

    public void Learn(Residual residual, HourMean hour)
    {
        if (Regression is null)
        {
            // The further a unit is from its profile, the more that distance may change with the conditions.
            var prior = new double[Expectation.Features];
            Array.Fill(prior, (3 * residual.Noise) + (Math.Abs(hour.Deviation) / 2));
            prior[0] = 1000 * residual.Noise;
            Regression = RecursiveRegression.WithPrior(prior);
        }

        Hours++;
        Scatter += (Math.Pow(RawScore(residual, hour), 2) - Scatter) / Hours;
        Offset += Hours <= LearningHours ? (hour.Deviation - Offset) / Hours : 0;
        Regression.Learn(hour.Features, hour.Deviation, NoiseVariance(residual, hour));
    }

    private static double NoiseVariance(Residual residual, HourMean hour) =>
        (residual.Noise * residual.Noise * (1 + (SamplesAtParity / hour.Count))) + (hour.Doubt * hour.Doubt);

    private double RawScore(Residual residual, HourMean hour) =>
        (hour.Deviation - Predict(hour.Features)) / Math.Sqrt(NoiseVariance(residual, hour) + Regression!.Variance(hour.Features));
}
