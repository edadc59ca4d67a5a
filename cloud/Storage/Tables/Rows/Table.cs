using System.Runtime.CompilerServices;
using Azure;
using Azure.Data.Tables;
using Reefer.Cloud.Core.Records;

namespace Reefer.Cloud.Storage.Tables.Rows;

/// <summary>The only requests that the store makes: a row by its keys, a range of keys, and a write to one partition.</summary>
internal sealed class Table(TableClient client)
{
    public const int MostInTransaction = 100;
    public const int MostInPage = 1000;

    private const int MostAttempts = 40;
    private static readonly string[] KeysOnly = [nameof(TableEntity.PartitionKey), nameof(TableEntity.RowKey)];

    public TableClient Client => client;

    public async Task<TableEntity?> FindAsync(string partition, string key, CancellationToken cancellation) =>
        await client.GetEntityIfExistsAsync<TableEntity>(partition, key, null, cancellation) is { HasValue: true } row ? row.Value : null;

    /// <summary>The first rows of a partition whose keys are in the range. Fewer than the limit means that there are no more.</summary>
    public Task<List<TableEntity>> ListAsync(string partition, KeyRange range, int limit, CancellationToken cancellation) =>
        TakeAsync(Filter(partition, range), limit, null, cancellation);

    public async Task<List<string>> ListKeysAsync(string partition, KeyRange range, int limit, CancellationToken cancellation) =>
        [.. (await TakeAsync(Filter(partition, range), limit, KeysOnly, cancellation)).Select(row => row.RowKey)];

    /// <summary>The first rows of the partitions whose keys are in the range.</summary>
    public Task<List<TableEntity>> ListAcrossAsync(KeyRange partitions, int limit, CancellationToken cancellation) => TakeAsync(
        TableClient.CreateQueryFilter($"PartitionKey ge {partitions.From} and PartitionKey lt {partitions.Before}"),
        limit,
        null,
        cancellation);

    /// <summary>The first page that has rows, as it was at one moment, and whether there may be more.</summary>
    public async Task<(IReadOnlyList<TableEntity> Rows, bool More)> FirstPageAsync(
        string partition, KeyRange range, int size, CancellationToken cancellation)
    {
        await foreach (var page in PagesAsync(Filter(partition, range), size, null, cancellation))
        {
            return (page.Values, page.ContinuationToken is not null);
        }

        return ([], false);
    }

    public Task PutAsync(TableEntity row, CancellationToken cancellation) =>
        client.UpsertEntityAsync(row, TableUpdateMode.Replace, cancellation);

    /// <summary>A row that is not there is no error.</summary>
    public Task DeleteAsync(string partition, string key, CancellationToken cancellation) =>
        client.DeleteEntityAsync(partition, key, ETag.All, cancellation);

    /// <summary>Writes all or nothing. The first action adds or replaces a row, and so guards the others.</summary>
    /// <returns>The first row's new ETag; null if another writer came first.</returns>
    public async Task<ETag?> TryCommitAsync(IReadOnlyList<TableTransactionAction> actions, CancellationToken cancellation)
    {
        try
        {
            var answer = actions switch
            {
                [{ ActionType: TableTransactionActionType.Add } one] => await client.AddEntityAsync((TableEntity)one.Entity, cancellation),
                [{ ActionType: TableTransactionActionType.UpdateReplace } one] =>
                    await client.UpdateEntityAsync((TableEntity)one.Entity, one.ETag, TableUpdateMode.Replace, cancellation),
                _ => (await client.SubmitTransactionAsync(actions, cancellation)).Value[0],
            };
            return answer.Headers.ETag ?? throw new InvalidDataException("Table Storage answered a write without an ETag.");
        }
        catch (RequestFailedException problem) when (IsConflict(problem))
        {
            return null;
        }
    }

    public static bool IsConflict(RequestFailedException problem) => problem.Status == 412
        || problem.ErrorCode is "EntityAlreadyExists" or "UpdateConditionNotSatisfied" or "ResourceNotFound" or "EntityNotFound";

    /// <summary>Counts the attempts at a write that others may get in front of, with a growing random pause between them.</summary>
    /// <exception cref="IOException">They always did.</exception>
    public static async IAsyncEnumerable<int> AttemptsAsync(string what, [EnumeratorCancellation] CancellationToken cancellation)
    {
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            yield return attempt;
            await Task.Delay(TimeSpan.FromMilliseconds(Random.Shared.Next(attempt * 20)), TimeProvider.System, cancellation);
        }

        throw new IOException($"{what} could not be written: other writers came first {MostAttempts} times.");
    }

    private static string Filter(string partition, KeyRange range) =>
        TableClient.CreateQueryFilter($"PartitionKey eq {partition} and RowKey ge {range.From} and RowKey lt {range.Before}");

    private async Task<List<TableEntity>> TakeAsync(string filter, int limit, string[]? select, CancellationToken cancellation)
    {
        List<TableEntity> rows = [];
        await foreach (var page in PagesAsync(filter, limit, select, cancellation))
        {
            rows.AddRange(page.Values.Take(limit - rows.Count));
            if (rows.Count == limit)
            {
                break;
            }
        }

        return rows;
    }

    // A page may be short, or empty, and still be followed by more. Only the lack of a continuation token ends a range.
    private IAsyncEnumerable<Page<TableEntity>> PagesAsync(string filter, int size, string[]? select, CancellationToken cancellation) =>
        client.QueryAsync<TableEntity>(filter, Math.Clamp(size, 1, MostInPage), select, cancellation).AsPages()
            .Where(page => page.Values.Count > 0);
}
