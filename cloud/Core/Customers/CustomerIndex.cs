using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Records;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Core.Customers;

/// <summary>
/// The containers that have ever been booked for each customer. It says where to look and gives no right: the trips alone do. An entry
/// is written before its trip, so that a crash can leave one too many and never one too few.
/// </summary>
internal sealed class CustomerIndex(IStore store)
{
    private const int AtOnce = 1000;

    private readonly RecordKind<Mark> _booked = new(store.Records, "customer-container");

    // Containers with trips from before there was an index.
    private readonly RecordKind<Mark> _unindexed = new(store.Records, "unindexed-trips");

    /// <summary>Bookings spell one name in capitals and without.</summary>
    public static bool IsSame(string? one, string? other) => one is not null && other is not null && Plain(one) == Plain(other);

    public Task IncludeAsync(ContainerNumber container, IEnumerable<Trip> trips, CancellationToken cancellation) => Task.WhenAll(
        trips.Select(trip => trip.Customer).OfType<string>().Select(Partition).Distinct()
            .Select(partition => _booked.InsertAsync(partition, container.Value, new Mark(), cancellation)));

    public async Task<List<ContainerNumber>> ListAsync(string customer, CancellationToken cancellation)
    {
        while (await _unindexed.ListAsync("", KeyRange.All, AtOnce, cancellation) is [_, ..] waiting)
        {
            await Task.WhenAll(waiting.Select(one => CatchUpAsync(ContainerNumber.Parse(one.Key), cancellation)));
        }

        return await _booked.ReadAllAsync(Partition(customer), KeyRange.All, cancellation)
            .Select(one => ContainerNumber.Parse(one.Key)).ToListAsync(cancellation);
    }

    private static string Plain(string customer) => customer.Trim().ToLowerInvariant();

    private static string Partition(string customer) => Secrets.Hash(Plain(customer))[..32];

    private async Task CatchUpAsync(ContainerNumber container, CancellationToken cancellation)
    {
        await IncludeAsync(container, await store.Trips.ReadEnteredAsync(container, cancellation), cancellation);
        await _unindexed.DeleteAsync("", container.Value, null, cancellation);
    }

    private sealed record Mark;
}
