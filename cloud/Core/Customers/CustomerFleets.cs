using System.Collections.Concurrent;
using Reefer.Cloud.Core.Alerts;

namespace Reefer.Cloud.Core.Customers;

/// <summary>Each customer's containers and alerts. They are read one by one, so a large customer's are kept for a few seconds.</summary>
internal sealed class CustomerFleets(IStore store, TimeProvider clock, TimeProvider wallClock)
{
    public const int MostReadAfresh = 100;

    private readonly CustomerIndex _index = new(store);
    private readonly ConcurrentDictionary<string, (long Begun, Lazy<Task<CustomerFleet>> Reading)> _kept = [];

    public static TimeSpan Kept { get; } = TimeSpan.FromSeconds(10);

    public async Task<CustomerFleet> ReadAsync(string customer, CancellationToken cancellation)
    {
        foreach (var old in _kept.Where(one => IsOld(one.Value.Begun, one.Value.Reading.Value)))
        {
            _kept.TryRemove(old);
        }

        if (_kept.TryGetValue(customer, out var kept))
        {
            return await kept.Reading.Value.WaitAsync(cancellation);
        }

        var containers = await _index.ListAsync(customer, cancellation);
        async Task<CustomerFleet> ReadAllAsync(CancellationToken stop)
        {
            var now = clock.GetUtcNow();
            var found = await Several.FindAsync(containers, container => Consignment.FindAsync(store, customer, container, now, stop));
            var read = await Several.SelectAsync(
                found, async one => (State: await one.StateAsync(stop), Alerts: await one.AlertsAsync(stop)));
            return new CustomerFleet([.. read.Select(one => one.State)], [.. read.SelectMany(one => one.Alerts)]);
        }

        return containers.Count <= MostReadAfresh
            ? await ReadAllAsync(cancellation)
            : await _kept.GetOrAdd(customer, (wallClock.GetTimestamp(), new(() => Task.Run(() => ReadAllAsync(CancellationToken.None)))))
                .Reading.Value.WaitAsync(cancellation);
    }

    private bool IsOld(long begun, Task reading) => reading.IsFaulted || (reading.IsCompleted && wallClock.GetElapsedTime(begun) > Kept);
}

internal sealed record CustomerFleet(IReadOnlyList<ConsignmentState> Containers, IReadOnlyList<(Alert Alert, bool IsOpen)> Alerts);
