using System.Buffers.Binary;

namespace Reefer.Edge.Drivers.Modbus;

/// <summary>The four tables of a device. Each has the number of the function that reads it.</summary>
internal enum Table
{
    Coil = 1,
    Discrete = 2,
    Holding = 3,
    Input = 4,
}

/// <summary>The exception codes that a served unit gives.</summary>
internal enum Refusal
{
    None = 0,
    IllegalFunction = 1,
    IllegalAddress = 2,
    IllegalValue = 3,
}

/// <summary>What client and server share of the Modbus Application Protocol 1.1b3.</summary>
internal static class Protocol
{
    public const int UsualPort = 502;
    public const byte WriteOne = 6, WriteMany = 16, RefusedFlag = 0x80;

    /// <summary>The exception codes of a gateway that cannot reach the device.</summary>
    public const byte NoPath = 10, NoTarget = 11;

    public const int LongestPdu = 253, MostRead = 125, MostBitsRead = 2000, MostWritten = 123;

    public static bool HoldsBits(this Table table) => table is Table.Coil or Table.Discrete;

    public static int BytesFor(this Table table, int count) => table.HoldsBits() ? (count + 7) / 8 : 2 * count;

    public static ushort Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16BigEndian(bytes[at..]);

    public static byte[] Bytes(params ReadOnlySpan<ushort> words)
    {
        var bytes = new byte[2 * words.Length];
        for (var index = 0; index < words.Length; index++)
        {
            BinaryPrimitives.WriteUInt16BigEndian(bytes.AsSpan(2 * index), words[index]);
        }

        return bytes;
    }
}
