using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.Text.Json;

namespace Reefer.Diagnostics.State;

/// <summary>A saved state: a mark, the version, the length of its JSON, and that JSON compressed with Brotli.</summary>
internal static class StateFormat
{
    /// <summary>Raise it with any change to what the state holds or means, and let the last release's state keep opening.</summary>
    public const byte Version = 5;

    // Versions 3 and 4 lack only what a later sample fills in.
    private const byte OldestVersion = 3;

    private const int HeaderBytes = 8;
    private const int MostJsonBytes = 1 << 20;

    // Unlike the public dialect, this keeps every tick of a time and every bit of a number, so that a restored diagnosis goes on exactly.
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new PackedDoubles(), new PackedRegression(), new PackedEntry(), new PackedConditions() },
    };

    private static ReadOnlySpan<byte> Mark => "RTD"u8;

    public static byte[] Write(DiagnosisState state)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(state, Options);
        var buffer = ArrayPool<byte>.Shared.Rent(HeaderBytes + BrotliEncoder.GetMaxCompressedLength(json.Length));
        Mark.CopyTo(buffer);
        buffer[Mark.Length] = Version;
        BinaryPrimitives.WriteInt32LittleEndian(buffer.AsSpan(Mark.Length + 1), json.Length);
        var saved = BrotliEncoder.TryCompress(json, buffer.AsSpan(HeaderBytes), out var written, quality: 1, window: 16)
            ? Checksum.Sealed(buffer.AsSpan(0, HeaderBytes + written))
            : throw new InvalidOperationException("The state outgrew the compressor's own bound.");
        ArrayPool<byte>.Shared.Return(buffer);
        return saved;
    }

    /// <summary>Null for a state that is damaged, or of a version that this release does not know.</summary>
    public static DiagnosisState? Read(ReadOnlySpan<byte> saved)
    {
        saved = Checksum.Opened(saved);
        try
        {
            if (!saved.StartsWith(Mark))
            {
                return ReleasedState.Read(saved, Options);
            }

            if (saved.Length < HeaderBytes || saved[Mark.Length] is < OldestVersion or > Version
                || BinaryPrimitives.ReadInt32LittleEndian(saved[(Mark.Length + 1)..]) is not (> 0 and <= MostJsonBytes and var length))
            {
                return null;
            }

            var json = new byte[length];
            return BrotliDecoder.TryDecompress(saved[HeaderBytes..], json, out var written) && written == length
                ? JsonSerializer.Deserialize<DiagnosisState>(json, Options)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
