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
        var (imported, accepted) = (0L, 0L);
        HashSet<ContainerNumber> containers = [];
        var (rejected, reasons) = await SiftAsync(samples, StoreAsync, cancellation);
        async Task StoreAsync(ContainerNumber container, List<Sample> good)
        {
            if (containers.Add(container) && await store.Containers.FindAsync(container, cancellation) is null)
            {
                await store.Containers.SetOnlineAsync(container, online: false, cancellation);
            }

            var added = good.Count == 0 ? 0 : await store.Samples.AddAsync(container, good, cancellation);
            (imported, accepted) = (imported + added, accepted + good.Count);
        }

        // A server that is running hears of no batch. It does look for containers whose inspection is due again.
        foreach (var container in imported > 0 ? containers : [])
        {
            await store.Diagnoses.AskReviewAsync(container, cancellation);
        }

        return new(containers.Count, imported, accepted - imported, rejected, reasons);
    }

    /// <summary>What an import would reject. Nothing is written.</summary>
    public Task<(long Rejected, string[] Reasons)> CheckAsync(
        IEnumerable<(ContainerNumber Container, Sample Sample)> samples, CancellationToken cancellation) =>
        SiftAsync(samples, (_, _) => Task.CompletedTask, cancellation);

    private async Task<(long Rejected, string[] Reasons)> SiftAsync(
        IEnumerable<(ContainerNumber Container, Sample Sample)> samples,
        Func<ContainerNumber, List<Sample>, Task> take,
        CancellationToken cancellation)
    {
        var (now, rollUps) = (clock.GetUtcNow(), new RollUps(store.Records));
        Dictionary<ContainerNumber, DateTimeOffset?> cuts = [];
        Dictionary<string, (long Count, DateTimeOffset First)> refused = [];
        foreach (var group in samples.Chunk(SamplesAtOnce).SelectMany(chunk => chunk.GroupBy(row => row.Container, row => row.Sample)))
        {
            var container = group.Key;
            var cut = cuts.TryGetValue(container, out var known)
                ? known
                : cuts[container] = (await rollUps.FindCutAsync(container, cancellation))?.Before;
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

            await take(container, good);
        }

        return (
            refused.Values.Sum(one => one.Count),
            [.. refused.Select(one => $"Rejected {one.Value.Count}, the first of {IsoTime.Format(one.Value.First)}: {one.Key}")]);
    }
}

/// <param name="Duplicates">Those whose container and time the store held already.</param>
/// <param name="Reasons">One for each kind of rejection.</param>
internal sealed record ImportResult(int Containers, long Imported, long Duplicates, long Rejected, IReadOnlyList<string> Reasons);
