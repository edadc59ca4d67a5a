using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Storage.Tables.Boxes;
using Reefer.Cloud.Storage.Tables.Indexes;
using Reefer.Cloud.Storage.Tables.Rows;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Tables;

internal sealed class AlertTable(BoxTable boxes, AlertIndex index, FleetIndex fleet) : IAlertStore
{
    public async Task<IReadOnlyList<Alert>> ReadAsync(ContainerNumber container, CancellationToken cancellation)
    {
        var rows = await boxes.Table.ListAsync(container.Value, KeyRange.Prefix(BoxTable.AlertPrefix), int.MaxValue, cancellation);
        return [.. rows.Select(row => row.Document<StoredAlert>().Read())];
    }

    public async Task<IReadOnlyList<Alert>> ListAsync(bool openOnly, AlertPosition? after, int limit, CancellationToken cancellation)
    {
        List<Alert> found = [];
        for (var more = true; more && found.Count < limit;)
        {
            var wanted = limit - found.Count;
            var entries = await index.ListAsync(openOnly, after, wanted, cancellation);
            var stored = await Several.FindAsync(entries, entry =>
                boxes.FindAsync<StoredAlert>(ContainerNumber.Parse(entry.Container), BoxTable.AlertPrefix + entry.Id, cancellation));
            found.AddRange(stored.Select(one => one.Read()).Where(alert => AlertIndex.IsListed(alert, openOnly)));
            (more, after) = (entries.Count == wanted, entries is [.., var last] ? new(last.Raised, last.Id) : after);
        }

        return found;
    }

    public async Task<int> CountOpenAsync(CancellationToken cancellation) => (await fleet.CountAsync(cancellation)).OpenAlerts;
}
