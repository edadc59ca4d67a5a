using static Reefer.Cloud.Storage.Blocks.Varint;

namespace Reefer.Cloud.Storage.Blocks;

/// <summary>A series of whole numbers below 2⁵³, as what is left of each after a prediction.</summary>
/// <remarks>
/// <code>
/// 2 bits   the predictor
/// code     the level, zigzagged, at order 10: the mean for that predictor, and else the first number
/// 1 bit    whether zeros are counted
/// code     the order of what follows, at order 2
/// either   each remainder, zigzagged
/// or       until the end: how many remainders are zero, at order 3, and then the next one less one
/// </code>
/// </remarks>
internal static class NumberSeries
{
    private const int LevelOrder = 10, OrderOrder = 2, RunOrder = 3, HighestOrder = 56;

    // For what drifts, for what climbs, such as a meter or a position, and for noise about a constant.
    private enum Predictor
    {
        Previous,
        Slope,
        Mean,
    }

    /// <param name="scratch">At least as long as <paramref name="numbers"/>.</param>
    public static void Write(ref BitSink sink, ReadOnlySpan<long> numbers, Span<long> scratch)
    {
        var (predictor, level) = Choose(numbers);
        var left = scratch[..numbers.Length];
        Span<int> lengths = stackalloc int[65];
        long before = level, slope = 0;
        for (var index = 0; index < numbers.Length; index++)
        {
            left[index] = (long)Zigzag(numbers[index] - before - slope);
            lengths[BitSink.BitsOf((ulong)left[index])]++;
            Follow(predictor, numbers[index], ref before, ref slope);
        }

        var countsZeros = 3 * lengths[0] > 2 * numbers.Length;
        lengths[0] = countsZeros ? 0 : lengths[0];
        var order = BestOrder(lengths);
        sink.Bits((ulong)predictor, 2);
        sink.Code(Zigzag(level), LevelOrder);
        sink.Bits(countsZeros ? 1UL : 0, 1);
        sink.Code((ulong)order, OrderOrder);
        for (var index = 0; index < left.Length; index++)
        {
            if (countsZeros)
            {
                var zeros = left[index..].IndexOfAnyExcept(0) is >= 0 and var some ? some : left.Length - index;
                sink.Code((ulong)zeros, RunOrder);
                index += zeros;
            }

            if (index < left.Length)
            {
                sink.Code((ulong)left[index] - (countsZeros ? 1UL : 0), order);
            }
        }
    }

    public static void Read(ref BitSource source, scoped Span<long> numbers)
    {
        var predictor = (Predictor)source.Bits(2) is <= Predictor.Mean and var known ? known : throw BlockCodec.Unreadable();
        long before = Unzigzag(source.Code(LevelOrder)), slope = 0;
        var countsZeros = source.Bits(1);
        var order = source.UpTo(HighestOrder, OrderOrder);
        var zeros = -1;
        for (var index = 0; index < numbers.Length; index++)
        {
            zeros = countsZeros == 1 && zeros < 0 ? source.UpTo(numbers.Length - index, RunOrder) : zeros;
            numbers[index] = before + slope + (zeros > 0 ? 0 : Unzigzag(source.Code(order) + countsZeros));
            zeros = Math.Max(-1, zeros - 1);
            Follow(predictor, numbers[index], ref before, ref slope);
        }
    }

    private static void Follow(Predictor predictor, long number, ref long before, ref long slope)
    {
        slope = predictor == Predictor.Slope ? number - before : 0;
        before = predictor == Predictor.Mean ? before : number;
    }

    private static (Predictor Predictor, long Level) Choose(ReadOnlySpan<long> numbers)
    {
        var sum = 0.0;
        foreach (var number in numbers)
        {
            sum += number;
        }

        long mean = (long)Math.Round(sum / numbers.Length), before = numbers[0], slope = 0;
        int byPrevious = 0, bySlope = 0, byMean = 0;
        foreach (var number in numbers)
        {
            byPrevious += BitSink.BitsOf(Zigzag(number - before));
            bySlope += BitSink.BitsOf(Zigzag(number - before - slope));
            byMean += BitSink.BitsOf(Zigzag(number - mean));
            (before, slope) = (number, number - before);
        }

        return byMean < Math.Min(byPrevious, bySlope)
            ? (Predictor.Mean, mean)
            : (bySlope < byPrevious ? Predictor.Slope : Predictor.Previous, numbers[0]);
    }

    /// <param name="lengths">How many numbers have each count of bits.</param>
    private static int BestOrder(ReadOnlySpan<int> lengths)
    {
        lengths = lengths[..(lengths.LastIndexOfAnyExcept(0) + 1)];
        (int Order, int Bits) best = (0, int.MaxValue);
        for (var order = 0; order < Math.Min(lengths.Length, HighestOrder); order++)
        {
            var bits = 0;
            for (var length = 0; length < lengths.Length; length++)
            {
                bits += lengths[length] * BitSink.CodeLength(length, order);
            }

            best = bits < best.Bits ? (order, bits) : best;
        }

        return best.Order;
    }
}
