using System.Text;
using Azure;
using Azure.Data.Tables;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Storage.Tables.Rows;

namespace Reefer.Cloud.Storage.Tables;

internal sealed class RecordTable(Table table) : IRecordStore
{
    // A record's key may be empty.
    private const string Prefix = "r";

    public async Task<Stored<string>?> FindAsync(RecordAddress address, CancellationToken cancellation) =>
        await table.FindAsync(Partition(address.Kind, address.Partition), Prefix + address.Key, cancellation) is { } row ? Read(row) : null;

    public Task<string?> InsertAsync(RecordAddress address, string document, CancellationToken cancellation) =>
        WriteAsync(address, document, null, cancellation);

    public Task<string?> ReplaceAsync(RecordAddress address, string document, string revision, CancellationToken cancellation) =>
        WriteAsync(address, document, new ETag(revision), cancellation);

    public async Task<bool> DeleteAsync(RecordAddress address, string? revision, CancellationToken cancellation)
    {
        try
        {
            var tag = revision is null ? ETag.All : new ETag(revision);
            var partition = Partition(address.Kind, address.Partition);
            return (await table.Client.DeleteEntityAsync(partition, Prefix + address.Key, tag, cancellation)).Status != 404;
        }
        catch (RequestFailedException problem) when (Table.IsConflict(problem))
        {
            return false;
        }
    }

    public async Task<IReadOnlyList<Stored<string>>> ListAsync(
        string kind, string partition, KeyRange range, int limit, CancellationToken cancellation)
    {
        var keys = new KeyRange(Prefix + range.From, Prefix + range.Before);
        return [.. (await table.ListAsync(Partition(kind, partition), keys, limit, cancellation)).Select(Read)];
    }

    private static string Partition(string kind, string partition) => $"{kind}|{partition}";

    private static Stored<string> Read(TableEntity row) =>
        new(row.RowKey[Prefix.Length..], Encoding.UTF8.GetString(row.Bytes()), row.ETag.ToString());

    private async Task<string?> WriteAsync(RecordAddress address, string document, ETag? held, CancellationToken cancellation)
    {
        var row = Row.Of(Partition(address.Kind, address.Partition), Prefix + address.Key, Encoding.UTF8.GetBytes(document));
        return (await table.TryCommitAsync([row.InPlaceOf(held)], cancellation))?.ToString();
    }
}
