using System.Buffers.Binary;
using System.Numerics;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;

namespace Reefer.Edge.Panel.History;

/// <summary>
/// Some samples in a file of the history: a mark that ends in the format's version, the length and the CRC-32C of the rest, and a batch
/// as on the wire. A reader who meets a torn or damaged record looks for the next mark.
/// </summary>
internal static class HistoryRecord
{
    private const int LengthAt = 4, ChecksumAt = 6, HeadBytes = 10;

    private static ReadOnlySpan<byte> Mark => "RTH1"u8;

    public static byte[] Of(IReadOnlyList<Sample> samples)
    {
        var batch = ProtobufBatch.Encode("-", samples);
        byte[] record = [.. Mark, .. new byte[HeadBytes - Mark.Length], .. batch];
        BinaryPrimitives.WriteUInt16LittleEndian(record.AsSpan(LengthAt), checked((ushort)batch.Length));
        BinaryPrimitives.WriteUInt32LittleEndian(record.AsSpan(ChecksumAt), Checksum(batch));
        return record;
    }

    public static IEnumerable<IReadOnlyList<Sample>> AllIn(byte[] file)
    {
        for (var at = 0; file.AsSpan(at).IndexOf(Mark) is >= 0 and var ahead;)
        {
            at += ahead;
            var samples = TryRead(file.AsSpan(at), out var length);
            at += samples is null ? 1 : HeadBytes + length;
            if (samples is not null)
            {
                yield return samples;
            }
        }
    }

    private static IReadOnlyList<Sample>? TryRead(ReadOnlySpan<byte> rest, out int length)
    {
        length = rest.Length < HeadBytes ? rest.Length : BinaryPrimitives.ReadUInt16LittleEndian(rest[LengthAt..]);
        if (HeadBytes + length > rest.Length
            || Checksum(rest.Slice(HeadBytes, length)) != BinaryPrimitives.ReadUInt32LittleEndian(rest[ChecksumAt..]))
        {
            return null;
        }

        try
        {
            return ProtobufBatch.Decode(rest.Slice(HeadBytes, length)).Samples;
        }
        catch (BadBatchException)
        {
            return null;
        }
    }

    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        foreach (var one in bytes)
        {
            crc = BitOperations.Crc32C(crc, one);
        }

        return ~crc;
    }
}
