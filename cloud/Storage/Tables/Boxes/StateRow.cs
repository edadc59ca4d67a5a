using System.Buffers.Binary;
using Azure.Data.Tables;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Storage.Tables.Rows;

namespace Reefer.Cloud.Storage.Tables.Boxes;

/// <summary>The twin's newest state, after the time that it has reached in Unix milliseconds.</summary>
internal static class StateRow
{
    public static TableEntity Of(string partition, SavedDiagnosis saved)
    {
        byte[] bytes = [.. new byte[sizeof(long)], .. saved.State];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, saved.Through.ToUnixTimeMilliseconds());
        return Row.Of(partition, BoxTable.StateKey, bytes);
    }

    public static SavedDiagnosis Read(TableEntity row)
    {
        var bytes = row.Bytes();
        return new(DateTimeOffset.FromUnixTimeMilliseconds(BinaryPrimitives.ReadInt64LittleEndian(bytes)), bytes[sizeof(long)..]);
    }
}
