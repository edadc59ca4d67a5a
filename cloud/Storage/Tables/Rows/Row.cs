using System.Text.Json;
using Azure;
using Azure.Data.Tables;
using Reefer.Telemetry;

namespace Reefer.Cloud.Storage.Tables.Rows;

/// <summary>
/// An entity that holds bytes and nothing else, in as many properties of 64 KiB as they need. No number or time is ever a property, so
/// the service cannot turn 5.0 into an integer, refuse NaN or guess a zone.
/// </summary>
internal static class Row
{
    private const int PropertyBytes = 64 * 1024;

    // The sixteenth would leave no room in the entity's 1 MiB for its keys.
    private static readonly string[] Properties = [.. Enumerable.Range(0, 15).Select(index => $"D{index}")];

    public static TableEntity Of(string partition, string key, ReadOnlySpan<byte> bytes = default)
    {
        if (bytes.Length > Properties.Length * PropertyBytes)
        {
            throw new ArgumentException($"{partition}, {key} takes {bytes.Length} bytes, and a row holds {Properties.Length} × 64 KiB.");
        }

        var row = new TableEntity(partition, key);
        for (var start = 0; start < bytes.Length; start += PropertyBytes)
        {
            row[Properties[start / PropertyBytes]] = bytes.Slice(start, Math.Min(PropertyBytes, bytes.Length - start)).ToArray();
        }

        return row;
    }

    public static TableEntity OfDocument<T>(string partition, string key, T document) =>
        Of(partition, key, JsonSerializer.SerializeToUtf8Bytes(document, Json.Options));

    public static byte[] Bytes(this TableEntity row) => [.. Parts(row).SelectMany(part => part)];

    public static int Size(this TableEntity row) => Parts(row).Sum(part => part.Length);

    public static T Document<T>(this TableEntity row) => JsonSerializer.Deserialize<T>(row.Bytes(), Json.Options)!;

    public static TableTransactionAction Put(this TableEntity row) => new(TableTransactionActionType.UpsertReplace, row);

    /// <summary>Fails its transaction if the row is no longer <paramref name="held"/>, which is null for one that was not there.</summary>
    public static TableTransactionAction InPlaceOf(this TableEntity row, ETag? held) => held is { } tag
        ? new(TableTransactionActionType.UpdateReplace, row, tag)
        : new(TableTransactionActionType.Add, row);

    public static TableTransactionAction Delete(string partition, string key) =>
        new(TableTransactionActionType.Delete, new TableEntity(partition, key), ETag.All);

    private static IEnumerable<byte[]> Parts(TableEntity row) =>
        Properties.TakeWhile(row.ContainsKey).Select(name => row.GetBinary(name));
}
