using System.Buffers.Binary;
using System.Numerics;

namespace Reefer.Diagnostics.State;

/// <summary>
/// Puts a mark and a CRC-32C before a saved state. Brotli has no check, so one flipped bit could change what a twin has learnt.
/// </summary>
internal static class Checksum
{
    private const int HeaderBytes = 7;

    private static ReadOnlySpan<byte> Mark => "RTC"u8;

    public static byte[] Sealed(ReadOnlySpan<byte> state)
    {
        byte[] saved = [.. Mark, 0, 0, 0, 0, .. state];
        BinaryPrimitives.WriteUInt32LittleEndian(saved.AsSpan(Mark.Length), Of(state));
        return saved;
    }

    /// <returns>The state; empty if it is damaged. One that an earlier release saved has no checksum, and passes.</returns>
    public static ReadOnlySpan<byte> Opened(ReadOnlySpan<byte> saved) =>
        !saved.StartsWith(Mark) ? saved
        : saved.Length > HeaderBytes && BinaryPrimitives.ReadUInt32LittleEndian(saved[Mark.Length..]) == Of(saved[HeaderBytes..])
            ? saved[HeaderBytes..]
            : [];

    private static uint Of(ReadOnlySpan<byte> bytes)
    {
        var sum = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            sum = BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (var rest in bytes)
        {
            sum = BitOperations.Crc32C(sum, rest);
        }

        return ~sum;
    }
}
