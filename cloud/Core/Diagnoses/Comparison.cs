using Reefer.Cloud.Core.Ingest;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Diagnoses;

/// <summary>What was measured beside what the twin expected, as means over equal steps. A step without values is null.</summary>
/// <param name="Times">Where each step begins.</param>
/// <param name="Measured">Every channel that was measured, over all samples.</param>
/// <param name="Compared">Over only those samples that have both values, so that the two lines can be held against each other.</param>
internal sealed record Comparison(
    DateTimeOffset From,
    DateTimeOffset To,
    long StepS,
    IReadOnlyList<DateTimeOffset> Times,
    IReadOnlyDictionary<string, double?[]> Measured,
    IReadOnlyDictionary<string, ComparedChannel> Compared)
{
    private const int SamplesAtOnce = 4096;

    /// <param name="points">The most steps to give. A step is a whole number of seconds.</param>
    public static async Task<Comparison> ReadAsync(
        IStore store, ContainerNumber container, TimeRange range, int points, CancellationToken cancellation)
    {
        var lengthS = (range.To - range.From).TotalSeconds;
        var stepS = Math.Max(1, (long)Math.Ceiling(lengthS / points));
        var steps = Math.Max(1, (int)Math.Ceiling(lengthS / stepS));
        StepMeans measured = new(steps), comparedMeasured = new(steps), comparedExpected = new(steps);

        var left = range;
        while (await store.Samples.ReadAsync(container, left, SamplesAtOnce, cancellation) is [.., var last] samples)
        {
            var expected = (await store.Diagnoses.ReadExpectedAsync(container, left with { To = last.Time }, int.MaxValue, cancellation))
                .ToDictionary(expectation => expectation.Time);
            foreach (var sample in samples)
            {
                var step = Math.Min(steps - 1, (int)((sample.Time - range.From).TotalSeconds / stepS));
                measured.Add(step, sample, sample);
                if (expected.TryGetValue(sample.Time, out var expectation))
                {
                    comparedMeasured.Add(step, sample, expectation);
                    comparedExpected.Add(step, expectation, sample);
                }
            }

            left = left.After(last.Time);
        }

        return new Comparison(
            range.From,
            range.To,
            stepS,
            [.. Enumerable.Range(0, steps).Select(step => range.From.AddSeconds(step * stepS))],
            measured.Channels.ToDictionary(info => info.Name, measured.Of),
            comparedMeasured.Channels.ToDictionary(
                info => info.Name, info => new ComparedChannel(comparedMeasured.Of(info), comparedExpected.Of(info))));
    }
}

internal sealed record ComparedChannel(double?[] Measured, double?[] Expected);
