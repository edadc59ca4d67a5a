namespace Reefer.Cloud.Core.Records;

/// <summary>
/// Small JSON documents, each written alone and at once. Handlers use them through a <see cref="RecordKind{T}"/>, which checks keys and
/// sizes, so that a store need not.
/// </summary>
internal interface IRecordStore
{
    Task<Stored<string>?> FindAsync(RecordAddress address, CancellationToken cancellation);

    /// <returns>The new revision; null if there is a record at that address already.</returns>
    Task<string?> InsertAsync(RecordAddress address, string document, CancellationToken cancellation);

    /// <returns>The new revision; null if the record has been changed or deleted since it had <paramref name="revision"/>.</returns>
    Task<string?> ReplaceAsync(RecordAddress address, string document, string revision, CancellationToken cancellation);

    /// <param name="revision">Deletes the record only if it still has this revision; null deletes it whatever it has.</param>
    /// <returns>Whether a record was deleted.</returns>
    Task<bool> DeleteAsync(RecordAddress address, string? revision, CancellationToken cancellation);

    /// <returns>The first records in the range, in ordinal order of their keys. Fewer than the limit means there are no more.</returns>
    Task<IReadOnlyList<Stored<string>>> ListAsync(string kind, string partition, KeyRange range, int limit, CancellationToken cancellation);
}

/// <summary>A listing covers one partition of one kind. Each part keeps the rules of <see cref="RecordKey"/>.</summary>
internal readonly record struct RecordAddress(string Kind, string Partition, string Key);

/// <param name="Revision">Opaque, like an ETag. A record never gets one again that it has had, even after a deletion.</param>
internal sealed record Stored<T>(string Key, T Value, string Revision);
