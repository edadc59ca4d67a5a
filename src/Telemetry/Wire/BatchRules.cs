using System.Diagnostics.CodeAnalysis;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Wire;

/// <summary>What holds for a batch in either encoding, and the words for when it does not.</summary>
internal static class BatchRules
{
    public static void RequireSize(ReadOnlySpan<byte> payload)
    {
        if (payload.Length > Batch.MostBytes)
        {
            throw new BadBatchException(
                null, $"The payload has {payload.Length} bytes, and a batch may have {Batch.MostBytes}. Send smaller batches.");
        }
    }

    public static bool IsId([NotNullWhen(true)] string? id) => id is { Length: > 0 and <= Batch.LongestId };

    public static BadBatchException BadId() =>
        new(null, $"The batch has no usable id. Give it a text of 1 to {Batch.LongestId} characters.");

    public static BadBatchException TooManySamples(string? id) =>
        new(id, $"The batch has more than {Batch.MostSamples} samples. Send smaller batches.");

    public static string OutOfRange(ChannelInfo info, double value) =>
        FormattableString.Invariant($"{info.Name} is {value}, and must be from {info.Minimum} to {info.Maximum}.");

    /// <param name="index">The sample's place in its batch, from 0. People count from 1.</param>
    public static string Rejection(int index, DateTimeOffset? time, string problem) =>
        time is { } known ? $"Sample {index + 1} ({IsoTime.Format(known)}): {problem}" : $"Sample {index + 1}: {problem}";
}
