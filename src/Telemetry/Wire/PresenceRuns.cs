using Reefer.Telemetry.Wire.V1;

namespace Reefer.Telemetry.Wire;

/// <summary>Which samples have a value, to and from a column's <c>runs</c> (see telemetry.proto).</summary>
internal static class PresenceRuns
{
    public static void Encode(ReadOnlySpan<bool> present, Column column)
    {
        var state = true;
        while (present.IndexOf(!state) is var length and >= 0)
        {
            column.Runs.Add((uint)length);
            present = present[length..];
            state = !state;
        }
    }

    /// <summary>Fills <paramref name="present"/>; false when the runs are longer than it.</summary>
    public static bool TryDecode(Column column, Span<bool> present)
    {
        var state = true;
        foreach (var length in column.Runs)
        {
            if (length > present.Length)
            {
                return false;
            }

            present[..(int)length].Fill(state);
            present = present[(int)length..];
            state = !state;
        }

        present.Fill(state);
        return true;
    }
}
