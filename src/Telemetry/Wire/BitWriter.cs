using System.Numerics;

namespace Reefer.Telemetry.Wire;

/// <summary>Writes bits, the most significant first, and whole numbers in the exponential Golomb codes of telemetry.proto.</summary>
internal sealed class BitWriter
{
    private readonly List<byte> _bytes = [];
    private int _free;

    /// <summary>0, −1, 1, −2, … as 0, 1, 2, 3, …</summary>
    public static ulong ZigZag(long value) => (ulong)((value << 1) ^ (value >> 63));

    public static int LengthOf(ulong value, int order) => (2 * BitOperations.Log2((value >> order) + 1)) + 1 + order;

    public void Bit(bool set)
    {
        if (_free == 0)
        {
            _bytes.Add(0);
            _free = 8;
        }

        _bytes[^1] |= (byte)((set ? 1 : 0) << --_free);
    }

    /// <param name="value">Below 2⁶³.</param>
    public void Unsigned(ulong value, int order = 0)
    {
        var shifted = value + (1UL << order);
        var top = BitOperations.Log2(shifted);
        for (var zeros = top - order; zeros > 0; zeros--)
        {
            Bit(false);
        }

        for (; top >= 0; top--)
        {
            Bit(((shifted >> top) & 1) != 0);
        }
    }

    public void Signed(long value, int order = 0) => Unsigned(ZigZag(value), order);

    public byte[] ToArray() => [.. _bytes];
}
