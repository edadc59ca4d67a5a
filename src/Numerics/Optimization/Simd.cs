using System.Numerics;
using System.Runtime.InteropServices;

namespace Reefer.Numerics.Optimization;

/// <summary>The simplex pads its arrays to whole SIMD vectors, so that no loop over them has a remainder.</summary>
internal static class Simd
{
    public static int Padded(int count) => (count + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    public static Span<Vector<double>> Blocks(this double[] values) => MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());

    public static void AddScaled(Span<Vector<double>> target, ReadOnlySpan<Vector<double>> source, double factor)
    {
        var factors = new Vector<double>(factor);
        source = source[..target.Length];
        for (var index = 0; index < target.Length; index++)
        {
            target[index] = Vector.MultiplyAddEstimate(source[index], factors, target[index]);
        }
    }

    public static double Dot(ReadOnlySpan<Vector<double>> left, ReadOnlySpan<Vector<double>> right)
    {
        var sum = Vector<double>.Zero;
        right = right[..left.Length];
        for (var index = 0; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return Vector.Sum(sum);
    }

    /// <summary>By magnitude.</summary>
    public static double Largest(ReadOnlySpan<Vector<double>> values)
    {
        var largest = Vector<double>.Zero;
        foreach (var block in values)
        {
            largest = Vector.MaxNative(largest, Vector.Abs(block));
        }

        return Largest(largest);
    }

    public static double Largest(Vector<double> lanes)
    {
        var largest = lanes[0];
        for (var lane = 1; lane < Vector<double>.Count; lane++)
        {
            largest = double.MaxNative(largest, lanes[lane]);
        }

        return largest;
    }

    /// <summary>The power of two that brings a size to between 1 and 2. Multiplying by it rounds nothing.</summary>
    public static double ScaleToOne(double size) => double.IsNormal(size) ? Math.ScaleB(1, -Math.ILogB(size)) : 1;
}
