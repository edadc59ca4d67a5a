using System.Buffers.Binary;
using System.Numerics;

namespace Reefer.Cloud.Storage.Blocks;

/// <summary>
/// Writes bits, the least significant first. The code of a number at order k is: n zeros and a one, where n is the count of its bits
/// above the lowest k; and then its bits, without the leading one if n is not zero. Noise costs little more than its entropy, and an
/// outlier twice its length.
/// </summary>
internal ref struct BitSink(Span<byte> bytes)
{
    private readonly Span<byte> _bytes = bytes;
    private int _length, _held;
    private ulong _bits;

    public static int BitsOf(ulong number) => 64 - BitOperations.LeadingZeroCount(number);

    public static int CodeLength(int bitsOfNumber, int order) => order + Math.Max(1, 2 * (bitsOfNumber - order));

    public void Code(ulong number, int order)
    {
        var above = BitsOf(number >> order);
        Bits(1UL << above, above + 1);
        Bits(number, order + Math.Max(0, above - 1));
    }

    /// <summary>The lowest <paramref name="count"/> bits, up to 63.</summary>
    public void Bits(ulong number, int count)
    {
        if (count > 32)
        {
            Bits(number, 32);
            (number, count) = (number >> 32, count - 32);
        }

        _bits |= (number & ((1UL << count) - 1)) << _held;
        _held += count;
        if (_held >= 32)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(_bytes[_length..], (uint)_bits);
            (_bits, _held, _length) = (_bits >> 32, _held - 32, _length + 4);
        }
    }

    public readonly byte[] ToArray()
    {
        BinaryPrimitives.WriteUInt32LittleEndian(_bytes[_length..], (uint)_bits);
        return [.. _bytes[..(_length + ((_held + 7) / 8))]];
    }
}

/// <summary>Reads what a <see cref="BitSink"/> wrote.</summary>
internal ref struct BitSource(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> _bytes = bytes;
    private int _held;
    private ulong _bits;

    /// <summary>Whether no more is left than what fills the last byte.</summary>
    public readonly bool IsAtEnd => _bytes.IsEmpty && _held < 8;

    public ulong Code(int order)
    {
        var above = 0;
        for (Fill(); _bits == 0; Fill())
        {
            above += _held > 0 && above < 64 ? _held : throw BlockCodec.Unreadable();
            _held = 0;
        }

        var zeros = BitOperations.TrailingZeroCount(_bits);
        (above, _bits, _held) = (above + zeros, _bits >> zeros >> 1, _held - zeros - 1);
        return above == 0 ? Bits(order)
            : above + order < 64 ? Bits(order + above - 1) | (1UL << (order + above - 1))
            : throw BlockCodec.Unreadable();
    }

    public int UpTo(int most, int order) => Code(order) is var count && count <= (ulong)most ? (int)count : throw BlockCodec.Unreadable();

    public ulong Bits(int count)
    {
        if (count > 32)
        {
            return Bits(32) | (Bits(count - 32) << 32);
        }

        if (_held < count)
        {
            Fill();
        }

        var number = _held >= count ? _bits & ((1UL << count) - 1) : throw BlockCodec.Unreadable();
        (_bits, _held) = (_bits >> count, _held - count);
        return number;
    }

    private void Fill()
    {
        for (; _held <= 56 && !_bytes.IsEmpty; _bytes = _bytes[1..])
        {
            _bits |= (ulong)_bytes[0] << _held;
            _held += 8;
        }
    }
}
