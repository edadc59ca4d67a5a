using System.Numerics;

namespace Reefer.Diagnostics.Detection;

internal static class Vectors
{
    /// <summary>Over the length of <paramref name="a"/>. It adds in the same order on every processor, so edge and shore agree.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var (even, odd, index) = (0.0, 0.0, 0);
        for (; index + 1 < a.Length; index += 2)
        {
            even += a[index] * b[index];
            odd += a[index + 1] * b[index + 1];
        }

        return even + odd + (index < a.Length ? a[index] * b[index] : 0);
    }

    /// <summary>Adds a multiple of <paramref name="source"/> to the start of <paramref name="target"/>.</summary>
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var index = 0;
        for (; index + Vector<double>.Count <= source.Length; index += Vector<double>.Count)
        {
            (new Vector<double>(target[index..]) + (factor * new Vector<double>(source[index..]))).CopyTo(target[index..]);
        }

        for (; index < source.Length; index++)
        {
            target[index] += factor * source[index];
        }
    }

    public static double Quantile(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        var place = share * (sorted.Length - 1);
        return double.Lerp(sorted[(int)place], sorted[(int)Math.Ceiling(place)], place % 1);
    }
}
