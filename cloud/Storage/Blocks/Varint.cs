namespace Reefer.Cloud.Storage.Blocks;

/// <summary>Whole numbers in base 128, and the zigzag that makes a small signed number a small unsigned one.</summary>
internal static class Varint
{
    public static void Write(List<byte> bytes, ulong number)
    {
        for (; number >= 0x80; number >>= 7)
        {
            bytes.Add((byte)(number | 0x80));
        }

        bytes.Add((byte)number);
    }

    public static ulong Read(ref ReadOnlySpan<byte> bytes)
    {
        ulong number = 0;
        for (var index = 0; index < bytes.Length; index++)
        {
            number |= (ulong)(bytes[index] & 0x7F) << (7 * index);
            if (bytes[index] < 0x80)
            {
                bytes = bytes[(index + 1)..];
                return number;
            }
        }

        throw BlockCodec.Unreadable();
    }

    public static ulong Zigzag(long number) => (ulong)((number << 1) ^ (number >> 63));

    public static long Unzigzag(ulong number) => (long)(number >> 1) ^ -(long)(number & 1);
}
