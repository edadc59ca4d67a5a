using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Wire;

/// <summary>A batch as it was received.</summary>
/// <param name="Samples">The good samples, in the sender's order and rounded to the decimals that are kept.</param>
/// <param name="Rejected">A reason for each sample that could not be read or is out of range.</param>
internal sealed record Batch(string Id, IReadOnlyList<Sample> Samples, IReadOnlyList<string> Rejected)
{
    public const int MostBytes = 512 * 1024;

    /// <summary>More than the shortest JSON samples that fit into <see cref="MostBytes"/>.</summary>
    public const int MostSamples = 25_000;

    public const int LongestId = 128;
}
