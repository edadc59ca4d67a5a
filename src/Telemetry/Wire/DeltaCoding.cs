using Reefer.Telemetry.Wire.V1;

namespace Reefer.Telemetry.Wire;

/// <summary>Whole numbers to and from a column's <c>first</c>, <c>step</c>, <c>unit</c> and <c>deltas</c> (see telemetry.proto).</summary>
internal static class DeltaCoding
{
    /// <param name="values">At least one, and each within ±2⁶⁰, so that no difference overflows.</param>
    public static Column Encode(ReadOnlySpan<long> values)
    {
        var step = UsualStep(values);
        var unit = 0L;
        for (var index = 1; index < values.Length && unit != 1; index++)
        {
            unit = GreatestCommonDivisor(Math.Abs(values[index] - values[index - 1] - step), unit);
        }

        var column = new Column { First = values[0], Step = step, Unit = unit > 1 ? unit : 0 };
        var zeros = 0;
        for (var index = 1; index < values.Length; index++)
        {
            var delta = values[index] - values[index - 1] - step;
            if (delta == 0)
            {
                zeros++;
                continue;
            }

            if (zeros > 0)
            {
                column.Deltas.Add(0);
                column.Deltas.Add(zeros);
                zeros = 0;
            }

            column.Deltas.Add(delta / unit);
        }

        return column;
    }

    /// <summary>Fills <paramref name="values"/>; false when the deltas are malformed or too many. A sum that overflows wraps.</summary>
    public static bool TryDecode(Column column, Span<long> values)
    {
        var deltas = column.Deltas;
        var unit = column.Unit == 0 ? 1 : column.Unit;
        var next = 0;
        var zeros = 0L;
        for (var index = 0; index < values.Length; index++)
        {
            if (index == 0)
            {
                values[0] = column.First;
                continue;
            }

            var delta = zeros == 0 && next < deltas.Count ? deltas[next++] : (long?)null;
            if (delta == 0 && (next == deltas.Count || (zeros = deltas[next++]) < 1))
            {
                return false;
            }

            zeros = Math.Max(zeros - 1, 0);
            values[index] = unchecked(values[index - 1] + column.Step + (unit * delta.GetValueOrDefault()));
        }

        return next == deltas.Count && zeros == 0;
    }

    // The difference that more than half of the neighbours have (Boyer and Moore's majority vote), or 0.
    private static long UsualStep(ReadOnlySpan<long> values)
    {
        var (candidate, lead) = (0L, 0);
        for (var index = 1; index < values.Length; index++)
        {
            var difference = values[index] - values[index - 1];
            candidate = lead == 0 ? difference : candidate;
            lead += difference == candidate ? 1 : -1;
        }

        var votes = 0;
        for (var index = 1; index < values.Length; index++)
        {
            votes += values[index] - values[index - 1] == candidate ? 1 : 0;
        }

        return 2 * votes >= values.Length ? candidate : 0;
    }

    private static long GreatestCommonDivisor(long a, long b) => b == 0 ? a : GreatestCommonDivisor(b, a % b);
}
