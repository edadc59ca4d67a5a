using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Reefer.Diagnostics.Detection;

internal static class Vectors
{
    /// <summary>Over the length of <paramref name="a"/>. It adds in the same order on every processor, so edge and shore agree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        // One lane sums the even places, and the other the odd ones.
        var pairs = MemoryMarshal.Cast<double, Vector128<double>>(a);
        var others = MemoryMarshal.Cast<double, Vector128<double>>(b)[..pairs.Length];
        var sums = Vector128<double>.Zero;
        for (var index = 0; index < pairs.Length; index++)
        {
            sums += pairs[index] * others[index];
        }

        return sums[0] + sums[1] + (a.Length % 2 == 1 ? a[^1] * b[a.Length - 1] : 0);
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
