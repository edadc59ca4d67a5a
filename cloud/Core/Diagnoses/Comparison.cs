using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Retention;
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

        // An hour's roll-up counts in each step for the share that lies there. One that reaches beyond the range is left out.
        void AddRolled(RolledHour hour)
        {
            var (from, hourS) = ((hour.Time - range.From).TotalSeconds, RolledHour.Length.TotalSeconds);
            for (var step = (int)(from / stepS); step < steps && step * stepS < from + hourS; step++)
            {
                var share = (Math.Min(from + hourS, (step + 1) * stepS) - Math.Max(from, step * stepS)) / hourS;
                foreach (var (name, values) in hour.Measured)
                {
                    measured.Add(step, ChannelInfo.Named(name)!.Channel, values.Mean, share * values.Count);
                }

                foreach (var (name, pairs) in hour.Compared)
                {
                    comparedMeasured.Add(step, ChannelInfo.Named(name)!.Channel, pairs.Measured, share * pairs.Count);
                    comparedExpected.Add(step, ChannelInfo.Named(name)!.Channel, pairs.Expected, share * pairs.Count);
                }
            }
        }

        var (left, rollUps) = (range, new RollUps(store.Records));
        if (await rollUps.FindCutAsync(container, cancellation) is { Before: var cut } && range.From < cut)
        {
            left = range with { From = cut };
            await foreach (var hour in rollUps.ReadAsync(container, range, cancellation))
            {
                if (hour.Time < cut && hour.Time + RolledHour.Length <= range.To)
                {
                    AddRolled(hour);
                }
            }
        }

        while (left.From <= left.To
            && await store.Samples.ReadAsync(container, left, SamplesAtOnce, cancellation) is [.., var last] samples)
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
