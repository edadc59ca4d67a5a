using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Reefer.Control.Memory;

/// <summary>
/// What a controller has learnt, as a row of numbers. Each part passes its fields through <see cref="Carry(ref double)"/> in one order,
/// which both saves and restores them. The bytes are a version, the numbers as little-endian doubles, and a SHA-256 of both.
/// </summary>
internal sealed class Keepsake
{
    private const byte Version = 1;

    private readonly List<double> _numbers = [];
    private int _next;

    public bool IsRestoring { get; private init; }

    /// <summary>Null for bytes that are damaged, or of a later release.</summary>
    public static Keepsake? Open(ReadOnlySpan<byte> saved)
    {
        if (saved.Length <= SHA256.HashSizeInBytes || saved[0] != Version
            || !SHA256.HashData(saved[..^SHA256.HashSizeInBytes]).AsSpan().SequenceEqual(saved[^SHA256.HashSizeInBytes..]))
        {
            return null;
        }

        var opened = new Keepsake { IsRestoring = true };
        for (var rest = saved[1..^SHA256.HashSizeInBytes]; rest.Length >= sizeof(double); rest = rest[sizeof(double)..])
        {
            opened._numbers.Add(BinaryPrimitives.ReadDoubleLittleEndian(rest));
        }

        return opened._numbers.TrueForAll(double.IsFinite) ? opened : null;
    }

    public byte[] ToBytes()
    {
        var bytes = new byte[1 + (_numbers.Count * sizeof(double)) + SHA256.HashSizeInBytes];
        bytes[0] = Version;
        for (var index = 0; index < _numbers.Count; index++)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(1 + (index * sizeof(double))), _numbers[index]);
        }

        SHA256.HashData(bytes.AsSpan(..^SHA256.HashSizeInBytes), bytes.AsSpan(^SHA256.HashSizeInBytes..));
        return bytes;
    }

    public void Carry(ref double value) => value = Carried(value);

    public void Carry(Span<double> values)
    {
        foreach (ref var value in values)
        {
            Carry(ref value);
        }
    }

    /// <returns>When saving, the value itself; when restoring, the one that was saved.</returns>
    public double Carried(double value)
    {
        if (IsRestoring)
        {
            return _numbers[_next++];
        }

        _numbers.Add(value);
        return value;
    }

    public double? Carried(double? value) => (Carried(value is null ? 0 : 1), Carried(value ?? 0)) is (1, var held) ? held : null;
}
