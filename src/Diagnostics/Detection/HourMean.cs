using System.Text.Json.Serialization;
using Reefer.Diagnostics.Twin;

namespace Reefer.Diagnostics.Detection;

/// <summary>
/// The running means of one residual over the hour in progress. Samples a minute apart share their errors; hours much less so.
/// </summary>
internal sealed class HourMean
{
    [JsonInclude]
    public int Count { get; private set; }

    [JsonInclude]
    public double Measured { get; private set; }

    [JsonInclude]
    public double Deviation { get; private set; }

    [JsonInclude]
    public double Doubt { get; private set; }

    public double[] Features { get; init; } = new double[Expectation.Features];

    public void Add(double measured, double deviation, double doubt, ReadOnlySpan<double> features)
    {
        var share = 1.0 / ++Count;
        Measured += share * (measured - Measured);
        Deviation += share * (deviation - Deviation);
        Doubt += share * (doubt - Doubt);
        for (var index = 0; index < Features.Length; index++)
        {
            Features[index] += share * (features[index] - Features[index]);
        }
    }
}
