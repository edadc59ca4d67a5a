using System.Runtime.CompilerServices;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Ingest;

/// <summary>Ways to read samples that any store allows.</summary>
internal static class SampleReading
{
    private const int AtOnce = 5000;

    /// <summary>Oldest first, with a few thousand in memory at a time.</summary>
    public static async IAsyncEnumerable<Sample> ReadAllAsync(
        this ISampleStore store, ContainerNumber container, TimeRange range, [EnumeratorCancellation] CancellationToken cancellation)
    {
        while (true)
        {
            var found = await store.ReadAsync(container, range, AtOnce, cancellation);
            foreach (var sample in found)
            {
                yield return sample;
            }

            if (found.Count < AtOnce || found[^1].Time >= range.To)
            {
                yield break;
            }

            range = range.After(found[^1].Time);
        }
    }

    /// <summary>The newest of a range, oldest first. Stores read forwards only, so it looks back over ever longer times.</summary>
    public static async Task<List<Sample>> ReadLastAsync(
        this ISampleStore store, ContainerNumber container, TimeRange range, int count, CancellationToken cancellation)
    {
        List<Sample> last = [];
        var (most, spanMs) = ((4 * count) + 256, (count + 15) * 60_000L);
        while (last.Count < count && range.From <= range.To)
        {
            var isAll = (range.To - range.From).TotalMilliseconds <= spanMs;
            var window = isAll ? range : range with { From = range.To.AddMilliseconds(-spanMs) };
            var found = await store.ReadAsync(container, window, most, cancellation);
            if (found.Count == most)
            {
                spanMs = (long)(range.To - found[^1].Time).TotalMilliseconds / 2;
                continue;
            }

            last.InsertRange(0, found);
            if (isAll)
            {
                break;
            }

            (range, spanMs) = (range with { To = window.From.AddMilliseconds(-1) }, (2 * spanMs) + 1);
        }

        return [.. last.TakeLast(count)];
    }
}
