using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Blocks;

/// <summary>
/// Packs consecutive samples of one container, a channel at a time, as whole numbers in units of the channel's last decimal.
/// A block's first byte names its format.
/// </summary>
internal static class BlockCodec
{
    /// <summary>The channels in the order of their numbers, as an array for the inner loops.</summary>
    public static readonly ChannelInfo[] Channels = [.. ChannelInfo.All];

    // Beyond this a double no longer holds every whole number. No measurement comes near; only a twin that has diverged can.
    private const double Largest = 1L << 53;

    // The years 1 to 9999.
    private const long EarliestMs = -62_135_596_800_000, LatestMs = 253_402_300_799_999;

    public static byte[] Encode(ReadOnlySpan<Sample> samples) =>
        samples.Length is >= BitBlock.FewestSamples and <= BitBlock.MostSamples ? BitBlock.Encode(samples) : ByteBlock.Encode(samples);

    /// <exception cref="InvalidDataException">A newer release wrote the block, or it is damaged.</exception>
    public static Sample[] Decode(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [ByteBlock.Format, .. var rest] => ByteBlock.Decode(rest),
        [BitBlock.Format, .. var rest] => BitBlock.Decode(rest),
        _ => throw Unreadable(),
    };

    public static long? Whole(in Sample sample, ChannelInfo info) =>
        sample[info.Channel] * info.Scale is > -Largest and < Largest and var scaled
            ? (long)Math.Round(scaled, MidpointRounding.AwayFromZero)
            : null;

    public static DateTimeOffset Time(long unixMs) => unixMs >= EarliestMs && unixMs <= LatestMs
        ? DateTimeOffset.FromUnixTimeMilliseconds(unixMs)
        : throw Unreadable();

    public static InvalidDataException Unreadable() => new("A block of samples is damaged, or was written by a newer release.");
}
