using System.Buffers.Binary;
using Reefer.Edge.Drivers.Modbus;

namespace Reefer.Edge.Drivers.Maps;

internal enum NumberType
{
    UInt16,
    Int16,
    UInt32,
    Int32,
    Float32,
}

/// <summary>Where one value lies in a device, and how it is written there: value = raw × scale + offset.</summary>
/// <param name="Key">In the map, for messages: <c>readings.supply_c</c>.</param>
internal sealed record Point(string Key, Table Table, int Address, NumberType Type)
{
    public double Scale { get; init; } = 1;

    public double Offset { get; init; }

    /// <summary>The low register comes first.</summary>
    public bool SwapsWords { get; init; }

    /// <summary>The low byte of each register comes first.</summary>
    public bool SwapsBytes { get; init; }

    /// <summary>The value is this one bit of the number; 0 is the lowest.</summary>
    public int? Bit { get; init; }

    /// <summary>The raw numbers that stand for the values 0, 1, 2; empty if those stand for themselves.</summary>
    public IReadOnlyList<double> Codes { get; init; } = [];

    /// <summary>The bit patterns that mean "no value", with the bytes in their natural order.</summary>
    public IReadOnlyList<uint> NoValue { get; init; } = [];

    public int Width => Type is NumberType.UInt16 or NumberType.Int16 ? 1 : 2;

    /// <summary>The address after its last.</summary>
    public int End => Address + Width;

    /// <returns>Null for a mark of "no value", and NaN for what means nothing.</returns>
    public double? Decode(ReadOnlySpan<ushort> words)
    {
        var pattern = Width == 1
            ? Ordered(words[0])
            : ((uint)Ordered(words[SwapsWords ? 1 : 0]) << 16) | Ordered(words[SwapsWords ? 0 : 1]);
        if (NoValue.Contains(pattern))
        {
            return null;
        }

        var raw = Bit is { } bit ? (pattern >> bit) & 1 : RawOf(pattern);
        for (var value = 0; value < Codes.Count; value++)
        {
            if (Codes[value] == raw)
            {
                return value;
            }
        }

        // Rounding takes off what binary fractions add, so that 1000 × 0.1 is no more than 100 %.
        return Codes.Count == 0 && double.IsFinite(raw) ? Math.Round((raw * Scale) + Offset, 9) : double.NaN;
    }

    /// <summary>False, with the words unchanged, for a value that does not fit. Null is written as the first mark of "no value".</summary>
    public bool TryEncode(double? value, Span<ushort> words)
    {
        if ((value is { } number ? PatternFor(number) : NoValue.Count > 0 ? NoValue[0] : null) is not { } pattern)
        {
            return false;
        }

        if (Bit is { } bit && value is not null)
        {
            pattern = ((uint)(this with { Bit = null, Codes = [], NoValue = [] }).Decode(words)!.Value & ~(1u << bit)) | (pattern << bit);
        }

        words[Width == 2 && !SwapsWords ? 1 : 0] = Ordered((ushort)pattern);
        if (Width == 2)
        {
            words[SwapsWords ? 1 : 0] = Ordered((ushort)(pattern >> 16));
        }

        return true;
    }

    /// <summary>What the value reads back as; null if it does not fit.</summary>
    public double? Nearest(double value)
    {
        Span<ushort> words = [0, 0];
        return TryEncode(value, words) ? Decode(words) : null;
    }

    /// <summary>The bits of a raw number; null if the type cannot hold it.</summary>
    public uint? PatternOf(double raw) => (Type, raw) switch
    {
        (NumberType.Float32, >= float.MinValue and <= float.MaxValue) => BitConverter.SingleToUInt32Bits((float)raw),
        _ when !double.IsInteger(raw) => null,
        (NumberType.UInt16, >= 0 and <= ushort.MaxValue) or (NumberType.UInt32, >= 0 and <= uint.MaxValue) => (uint)raw,
        (NumberType.Int16, >= short.MinValue and <= short.MaxValue) => (ushort)(short)raw,
        (NumberType.Int32, >= int.MinValue and <= int.MaxValue) => (uint)(int)raw,
        _ => null,
    };

    public double RawOf(uint pattern) => Type switch
    {
        NumberType.Int16 => (short)pattern,
        NumberType.Int32 => (int)pattern,
        NumberType.Float32 => (double)BitConverter.UInt32BitsToSingle(pattern),
        _ => pattern,
    };

    private uint? PatternFor(double value)
    {
        var raw = Codes.Count == 0 ? (value - Offset) / Scale
            : double.IsInteger(value) && value >= 0 && value < Codes.Count ? Codes[(int)value]
            : double.NaN;
        var pattern = PatternOf(Type == NumberType.Float32 ? raw : Math.Round(raw, MidpointRounding.AwayFromZero));
        return pattern is { } bits && (Bit is null ? NoValue.Contains(bits) : bits > 1) ? null : pattern;
    }

    private ushort Ordered(ushort word) => SwapsBytes ? BinaryPrimitives.ReverseEndianness(word) : word;
}
