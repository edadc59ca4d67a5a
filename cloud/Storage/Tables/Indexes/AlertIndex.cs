using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Storage.Tables.Rows;

namespace Reefer.Cloud.Storage.Tables.Indexes;

/// <summary>
/// Where the fleet's alerts are, newest first. It changes when one is raised, cleared or withdrawn, and not with its evidence.
/// </summary>
internal sealed class AlertIndex(Table table)
{
    private const string All = "alerts:all", Open = "alerts:open";

    public static bool IsListed(Alert alert, bool openOnly) => openOnly ? alert.IsOpen() : !alert.Withdrawn;

    public Task PutAsync(Alert alert, CancellationToken cancellation)
    {
        var key = Key(new(alert.Raised, alert.Id));
        Task PutAsync(string partition) => IsListed(alert, partition == Open)
            ? table.PutAsync(Row.OfDocument(partition, key, new Entry(alert.Container, alert.Raised, alert.Id)), cancellation)
            : table.DeleteAsync(partition, key, cancellation);
        return Task.WhenAll(PutAsync(All), PutAsync(Open));
    }

    public async Task<List<Entry>> ListAsync(bool openOnly, AlertPosition? after, int limit, CancellationToken cancellation)
    {
        var range = KeyRange.All.After(after is null ? null : Key(after));
        return [.. (await table.ListAsync(openOnly ? Open : All, range, limit, cancellation)).Select(row => row.Document<Entry>())];
    }

    private static string Key(AlertPosition position) => Keys.NewestFirst(position.Raised) + Keys.Descending(position.Id);

    internal sealed record Entry(string Container, DateTimeOffset Raised, string Id);
}
