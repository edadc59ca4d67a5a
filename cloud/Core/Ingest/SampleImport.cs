using Reefer.Cloud.Core.Retention;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;

namespace Reefer.Cloud.Core.Ingest;

/// <summary>
/// Stores samples that come in a file and not from their unit. A container that is new joins the fleet, without credentials.
/// </summary>
internal sealed class SampleImport(IStore store, TimeProvider clock)
{
    private const int SamplesAtOnce = 10_000;

    public async Task<ImportResult> RunAsync(
        IEnumerable<(ContainerNumber Container, Sample Sample)> samples, CancellationToken cancellation)
    {
        var (now, imported, accepted) = (clock.GetUtcNow(), 0L, 0L);
        Dictionary<ContainerNumber, DateTimeOffset?> cuts = [];
        Dictionary<string, (long Count, DateTimeOffset First)> refused = [];
        foreach (var group in samples.Chunk(SamplesAtOnce).SelectMany(chunk => chunk.GroupBy(row => row.Container, row => row.Sample)))
        {
            var container = group.Key;
            var cut = cuts.TryGetValue(container, out var known) ? known : cuts[container] = await BeginAsync(container, cancellation);
            List<Sample> good = [];
            foreach (var sample in group)
            {
                var problem = sample == new Sample(sample.Time) ? "It holds no reading."
                    : PlausibleTime.Problem(sample.Time, now) ?? (sample.Time < cut ? "The shore keeps only roll-ups of that time." : null);
                if (problem is null)
                {
                    good.Add(sample);
                }
                else
                {
                    refused[problem] = refused.TryGetValue(problem, out var before)
                        ? before with { Count = before.Count + 1 }
                        : (1, sample.Time);
                }
            }

            var added = good.Count == 0 ? 0 : await store.Samples.AddAsync(container, good, cancellation);
            (imported, accepted) = (imported + added, accepted + good.Count);
        }

        // A server that is running hears of no batch. It does look for containers whose inspection is due again.
        foreach (var container in imported > 0 ? cuts.Keys : Enumerable.Empty<ContainerNumber>())
        {
            await store.Diagnoses.AskReviewAsync(container, cancellation);
        }

        string[] reasons =
            [.. refused.Select(one => $"Rejected {one.Value.Count}, the first of {IsoTime.Format(one.Value.First)}: {one.Key}")];
        return new(cuts.Count, imported, accepted - imported, refused.Values.Sum(one => one.Count), reasons);
    }

    /// <returns>The time before which its samples are no longer kept.</returns>
    private async Task<DateTimeOffset?> BeginAsync(ContainerNumber container, CancellationToken cancellation)
    {
        if (await store.Containers.FindAsync(container, cancellation) is null)
        {
            await store.Containers.SetOnlineAsync(container, online: false, cancellation);
        }

        return (await new RollUps(store.Records).FindCutAsync(container, cancellation))?.Before;
    }
}

/// <param name="Duplicates">Those whose container and time the store held already.</param>
/// <param name="Reasons">One for each kind of rejection.</param>
internal sealed record ImportResult(int Containers, long Imported, long Duplicates, long Rejected, IReadOnlyList<string> Reasons);
