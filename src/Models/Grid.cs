using System.Runtime.CompilerServices;

namespace Reefer.Models;

internal static class Grid
{
    /// <summary>The cell that a position lies in, and how far across it. A position beyond the nodes is taken at their edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int Index, double Share) Locate(double position, int nodes)
    {
        var inside = position > 0 ? double.MinNative(position, nodes - 1) : 0;
        var index = Math.Min(double.ConvertToIntegerNative<int>(inside), nodes - 2);
        return (index, inside - index);
    }
}
