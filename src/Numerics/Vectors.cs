using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reefer.Numerics;

/// <summary>The inner loops of the optimizers and the filters.</summary>
internal static class Vectors
{
    /// <summary>target += factor × source, over the length of <paramref name="source"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var sources = MemoryMarshal.Cast<double, Vector<double>>(source);
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target)[..sources.Length];
        var factors = new Vector<double>(factor);
        for (var index = 0; index < sources.Length; index++)
        {
            targets[index] += sources[index] * factors;
        }

        for (var index = sources.Length * Vector<double>.Count; index < source.Length; index++)
        {
            target[index] += source[index] * factor;
        }
    }

    /// <summary>Over the length of <paramref name="left"/>.</summary>
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var lefts = MemoryMarshal.Cast<double, Vector<double>>(left);
        var rights = MemoryMarshal.Cast<double, Vector<double>>(right)[..lefts.Length];
        var sums = Vector<double>.Zero;
        for (var index = 0; index < lefts.Length; index++)
        {
            sums += lefts[index] * rights[index];
        }

        var sum = Vector.Sum(sums);
        for (var index = lefts.Length * Vector<double>.Count; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    /// <summary>Adds one product after another, so that the result is the same on every processor, as a saved filter needs.</summary>
    public static double OrderedDot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var sum = 0.0;
        for (var index = 0; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    /// <summary>The largest magnitude; NaN if any value is.</summary>
    public static double Largest(ReadOnlySpan<double> values)
    {
        var largest = 0.0;
        foreach (var value in values)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }

    public static void Scale(Span<double> values, double factor)
    {
        foreach (ref var value in values)
        {
            value *= factor;
        }
    }
}
