using System.Buffers.Binary;
using System.Numerics;

namespace Reefer.Telemetry.Wire;

/// <summary>Reads what <see cref="BitWriter"/> wrote. Missing or senseless bits throw <see cref="FormatException"/>.</summary>
internal ref struct BitReader(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private int _place;

    /// <summary>Whether no more is left than what fills the last byte.</summary>
    public readonly bool IsAtEnd => (_place + 7) / 8 == _bytes.Length;

    public bool Bit() => _place / 8 < _bytes.Length
        ? (_bytes[_place / 8] & (0x80 >> (_place++ % 8))) != 0
        : throw new FormatException("The bits end too soon.");

    public ulong Unsigned(int order = 0)
    {
        // Nearly every code lies within the next eight bytes, and is then read at once.
        if ((_place / 8) + sizeof(ulong) <= _bytes.Length)
        {
            var ahead = BinaryPrimitives.ReadUInt64BigEndian(_bytes[(_place / 8)..]) << (_place % 8);
            if ((2 * BitOperations.LeadingZeroCount(ahead)) + 1 + order is <= 56 and var bits)
            {
                _place += bits;
                return (ahead >> (64 - bits)) - (1UL << order);
            }
        }

        var length = order;
        while (!Bit())
        {
            length++;
        }

        var shifted = length < 64 ? 1UL : throw new FormatException("A number has more than 64 bits.");
        for (; length > 0; length--)
        {
            shifted = (shifted << 1) | (Bit() ? 1UL : 0);
        }

        return shifted - (1UL << order);
    }

    public int UpTo(int most, int order = 0) =>
        Unsigned(order) is var value && value <= (ulong)most ? (int)value : throw new FormatException("A count is too large.");

    public long Signed(int order = 0)
    {
        var value = Unsigned(order);
        return (long)(value >> 1) ^ -(long)(value & 1);
    }
}
