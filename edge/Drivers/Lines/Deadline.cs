using System.Diagnostics;

namespace Reefer.Edge.Drivers.Lines;

/// <summary>One limit in real time for several reads, so that a device cannot hold the agent up by trickling bytes.</summary>
internal readonly struct Deadline(TimeSpan patience)
{
    private readonly long _start = Stopwatch.GetTimestamp();

    public TimeSpan Left => TimeSpan.FromTicks(Math.Max((patience - Stopwatch.GetElapsedTime(_start)).Ticks, 0));

    /// <returns>The count of bytes, which is that of the buffer unless time ran out.</returns>
    public int Fill(ILine line, Span<byte> buffer)
    {
        var filled = 0;
        while (filled < buffer.Length && line.Read(buffer[filled..], Left) is > 0 and var count)
        {
            filled += count;
        }

        return filled;
    }

    /// <summary>Drops what comes until the line has been quiet for a time. False if it never was.</summary>
    public bool AwaitSilence(ILine line, TimeSpan quiet)
    {
        Span<byte> dropped = stackalloc byte[256];
        while (line.Read(dropped, quiet) > 0)
        {
            if (Left == TimeSpan.Zero)
            {
                return false;
            }
        }

        return true;
    }
}
