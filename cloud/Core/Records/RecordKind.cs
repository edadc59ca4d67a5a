using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Records;

/// <summary>One kind of record, stored as <c>{"version": N, "value": …}</c>. A kind that needs no partitions uses "".</summary>
/// <param name="name">Lower-case letters and hyphens. It never changes once released.</param>
/// <param name="version">Raise it when an older release would misread the document. Older documents are read as they are.</param>
internal sealed class RecordKind<T>(IRecordStore store, string name, int version = 1)
    where T : class
{
    public const int MostBytes = 60_000;

    /// <returns>Null if there is none, as under a key that is not valid.</returns>
    public async Task<Stored<T>?> FindAsync(string partition, string key, CancellationToken cancellation) =>
        IsValid(partition, key) && await store.FindAsync(new(name, partition, key), cancellation) is { } found ? Read(found) : null;

    /// <inheritdoc cref="IRecordStore.InsertAsync"/>
    public Task<string?> InsertAsync(string partition, string key, T value, CancellationToken cancellation) =>
        store.InsertAsync(Address(partition, key), Write(value), cancellation);

    /// <inheritdoc cref="IRecordStore.ReplaceAsync"/>
    public Task<string?> ReplaceAsync(string partition, string key, T value, string revision, CancellationToken cancellation) =>
        store.ReplaceAsync(Address(partition, key), Write(value), revision, cancellation);

    /// <inheritdoc cref="IRecordStore.DeleteAsync"/>
    public async Task<bool> DeleteAsync(string partition, string key, string? revision, CancellationToken cancellation) =>
        IsValid(partition, key) && await store.DeleteAsync(new(name, partition, key), revision, cancellation);

    /// <inheritdoc cref="IRecordStore.ListAsync"/>
    public async Task<IReadOnlyList<Stored<T>>> ListAsync(string partition, KeyRange range, int limit, CancellationToken cancellation) =>
        limit > 0 && IsValid(partition, "") ? [.. (await store.ListAsync(name, partition, range, limit, cancellation)).Select(Read)] : [];

    /// <summary>The whole range, in the order of its keys, with so many in memory at a time.</summary>
    public async IAsyncEnumerable<Stored<T>> ReadAllAsync(
        string partition, KeyRange range, [EnumeratorCancellation] CancellationToken cancellation, int atOnce = 1000)
    {
        for (var more = true; more;)
        {
            var page = await ListAsync(partition, range, atOnce, cancellation);
            foreach (var stored in page)
            {
                yield return stored;
            }

            (more, range) = page.Count == atOnce ? (true, range.After(page[^1].Key)) : (false, range);
        }
    }

    /// <summary>Reads, changes and writes, and starts again if another writer came between.</summary>
    /// <param name="change">Is given null if there is no record, and returns null to write nothing. It may be called several times.</param>
    /// <returns>What was written, if anything.</returns>
    public async Task<T?> UpdateAsync(string partition, string key, Func<T?, T?> change, CancellationToken cancellation)
    {
        while (true)
        {
            var held = await FindAsync(partition, key, cancellation);
            if (change(held?.Value) is not { } changed)
            {
                return null;
            }

            var revision = held is null
                ? await InsertAsync(partition, key, changed, cancellation)
                : await ReplaceAsync(partition, key, changed, held.Revision, cancellation);
            if (revision is not null)
            {
                return changed;
            }
        }
    }

    private static bool IsValid(string partition, string key) => RecordKey.IsValid(partition) && RecordKey.IsValid(key);

    private RecordAddress Address(string partition, string key) => IsValid(partition, key)
        ? new(name, partition, key)
        : throw new ArgumentException($"\"{partition}\", \"{key}\" is no address for a record of {name}: see {nameof(RecordKey)}.");

    private string Write(T value)
    {
        var document = JsonSerializer.Serialize(new Envelope<T>(version, value), Json.Options);
        var bytes = Encoding.UTF8.GetByteCount(document);
        return bytes <= MostBytes
            ? document
            : throw new ArgumentException($"A record of {name} takes {bytes} bytes, and the limit is {MostBytes}.");
    }

    private Stored<T> Read(Stored<string> stored)
    {
        var (written, document) = JsonSerializer.Deserialize<Envelope<JsonElement>>(stored.Value, Json.Options)!;
        if (written > version)
        {
            throw new InvalidDataException(
                $"A record of {name} is of a newer release: its version is {written}, and this one knows {version}. Upgrade reefer.");
        }

        return new(stored.Key, document.Deserialize<T>(Json.Options)!, stored.Revision);
    }

    private sealed record Envelope<TValue>(int Version, TValue Value);
}
