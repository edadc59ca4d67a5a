using System.Text.Json;
using Microsoft.Data.Sqlite;
using Reefer.Telemetry;

namespace Reefer.Cloud.Storage.Sqlite;

/// <summary>Times, bytes and documents, as the tables hold them.</summary>
internal static class Columns
{
    public static string Document<T>(T value) => JsonSerializer.Serialize(value, Json.Options);

    public static T Document<T>(this SqliteDataReader row, int column) =>
        JsonSerializer.Deserialize<T>(row.GetString(column), Json.Options)!;

    public static DateTimeOffset Time(this SqliteDataReader row, int column) =>
        DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(column));

    public static DateTimeOffset? OptionalTime(this SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.Time(column);

    public static byte[] Bytes(this SqliteDataReader row, int column) => (byte[])row.GetValue(column);
}
