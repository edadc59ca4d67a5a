using System.Numerics;
using System.Runtime.InteropServices;

namespace Reefer.Numerics.Integration;

/// <summary>Numbers kept in whole pairs of the processor's vectors, and padded with zeros.</summary>
internal static class Lanes
{
    public static Vector<double>[] For(int size) => new Vector<double>[((size - 1) / (2 * Vector<double>.Count) * 2) + 2];

    public static Span<double> Numbers(this Vector<double>[] lanes, int size) =>
        MemoryMarshal.Cast<Vector<double>, double>(lanes.AsSpan())[..size];

    public static void Add(this Vector<double>[] sum, double factor, Vector<double>[] term)
    {
        for (var index = 0; index < sum.Length; index++)
        {
            sum[index] += factor * term[index];
        }
    }
}
