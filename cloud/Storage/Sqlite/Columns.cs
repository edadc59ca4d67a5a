using System.Text.Json;
using Reefer.Telemetry;

namespace Reefer.Cloud.Storage.Sqlite;

/// <summary>Times, bytes and documents, as the tables hold them.</summary>
internal static class Columns
{
    public static string Document<T>(T value) => JsonSerializer.Serialize(value, Json.Options);

    public static T Document<T>(this Statement row, int column) =>
        JsonSerializer.Deserialize<T>(row.Span(column), Json.Options)!;

    public static DateTimeOffset Time(this Statement row, int column) =>
        DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(column));

    public static DateTimeOffset? OptionalTime(this Statement row, int column) => row.IsDBNull(column) ? null : row.Time(column);

    public static long? OptionalNumber(this Statement row, int column) => row.IsDBNull(column) ? null : row.GetInt64(column);

    public static byte[] Bytes(this Statement row, int column) => [.. row.Span(column)];
}
