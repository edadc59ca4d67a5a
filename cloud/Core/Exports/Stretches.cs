using System.Runtime.CompilerServices;
using Reefer.Cloud.Core.Customers;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Records;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Exports;

/// <summary>The times of each container whose samples a caller may know.</summary>
/// <param name="customer">Null for the fleet's own people.</param>
internal sealed class Stretches(IStore store, string? customer, DateTimeOffset now)
{
    private const int AtOnce = 250;

    /// <summary>Empty for a container that is not theirs, or nobody's.</summary>
    public async Task<Stretch[]> OfAsync(ContainerNumber container, CancellationToken cancellation) => customer is null
        ? Whole(await store.Containers.FindAsync(container, cancellation))
        : [.. (await Consignment.FindAsync(store, customer, container, now, cancellation))?.Legs
            .Select(leg => new Stretch(container, leg.Time)) ?? []];

    /// <summary>By number.</summary>
    /// <param name="first">The number to begin at; null for all.</param>
    public async IAsyncEnumerable<(string Container, Stretch[] Stretches)> FromAsync(
        string? first, [EnumeratorCancellation] CancellationToken cancellation)
    {
        if (customer is not null)
        {
            var own = (await new CustomerIndex(store).ListAsync(customer, cancellation)).OrderBy(one => one.Value, StringComparer.Ordinal);
            foreach (var container in own.Where(one => string.CompareOrdinal(one.Value, first) >= 0))
            {
                yield return (container.Value, await OfAsync(container, cancellation));
            }

            yield break;
        }

        var left = KeyRange.All with { From = first is not null && RecordKey.IsValid(first) ? first : "" };
        while (await store.Containers.RangeAsync(left, AtOnce, cancellation) is [.., var last] found)
        {
            foreach (var summary in found)
            {
                yield return (summary.Container.Value, Whole(summary));
            }

            left = left.After(last.Container.Value);
        }
    }

    private static Stretch[] Whole(ContainerSummary? summary) =>
        summary is { First: { } first, Latest: { } latest } ? [new(summary.Container, new(first, latest.Time))] : [];
}

internal sealed record Stretch(ContainerNumber Container, TimeRange Time);
