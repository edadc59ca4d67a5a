using System.Text;

namespace Reefer.Edge.Drivers.Positions;

/// <summary>Cuts a receiver's bytes into lines, and keeps the last fix for as long as it is fresh. Any thread may use it.</summary>
/// <param name="read">Gives the fix in a line, if it holds one.</param>
internal sealed class FixKeeper(Func<string, Fix?> read, TimeProvider clock)
{
    /// <summary>At 24 knots, 120 m.</summary>
    public static readonly TimeSpan LongestAge = TimeSpan.FromSeconds(10);

    // A sentence has at most 82 characters, and a report of gpsd about 1,000.
    private const int LongestLine = 4096;

    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(1);

    private readonly Lock _turn = new();
    private readonly StringBuilder _line = new();
    private Fix _fix;
    private string _stamp = "";
    private long _heardAt = clock.GetTimestamp();

    /// <summary>Null without a fresh fix.</summary>
    public (double Latitude, double Longitude)? Position
    {
        get
        {
            lock (_turn)
            {
                return clock.GetElapsedTime(_heardAt) <= LongestAge ? _fix.Degrees : null;
            }
        }
    }

    /// <summary>Neither a new fix has come for long, nor word of having none. Having none is no fault: a stack hides the sky.</summary>
    public bool IsSilent
    {
        get
        {
            lock (_turn)
            {
                return clock.GetElapsedTime(_heardAt) > LongestSilence;
            }
        }
    }

    public void Take(ReadOnlySpan<byte> bytes)
    {
        lock (_turn)
        {
            foreach (var one in bytes)
            {
                if (one is (byte)'\r' or (byte)'\n' || _line.Length == LongestLine)
                {
                    EndLine();
                }
                else
                {
                    _line.Append((char)one);
                }
            }
        }
    }

    // A multiplexer may repeat its last sentence for ever, so a fix counts only if the receiver's time has moved.
    private void EndLine()
    {
        if (_line.Length > 0 && read(_line.ToString()) is { } fix && (fix.Stamp.Length == 0 || fix.Stamp != _stamp))
        {
            (_fix, _heardAt, _stamp) = (fix, clock.GetTimestamp(), fix.Degrees is null ? _stamp : fix.Stamp);
        }

        _line.Clear();
    }
}
