using Reefer.Edge.Drivers.Lines;

namespace Reefer.Edge.Drivers.Positions;

/// <summary>Where the position comes from.</summary>
/// <param name="IsGpsd">Or else NMEA 0183.</param>
internal sealed record PositionSource(LineAddress Line, bool IsGpsd);

/// <summary>Listens to a satellite receiver on a thread of its own, and opens the line again whenever it fails.</summary>
internal sealed class Receiver : IDisposable
{
    private static readonly TimeSpan StopsWithin = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    // A connection whose other end has lost its power never says so.
    private static readonly TimeSpan LongestQuiet = TimeSpan.FromMinutes(1);

    private readonly PositionSource _source;
    private readonly FixKeeper _fixes;
    private readonly ManualResetEventSlim _stop = new();
    private readonly Thread _listening;
    private volatile string? _lineProblem;

    /// <param name="clock">Ages the fixes.</param>
    public Receiver(PositionSource source, TimeProvider clock)
    {
        (_source, _fixes) = (source, new FixKeeper(source.IsGpsd ? Gpsd.Read : Nmea.Read, clock));
        (_listening = new Thread(Listen) { IsBackground = true }).Start();
    }

    /// <inheritdoc cref="FixKeeper.Position"/>
    public (double Latitude, double Longitude)? Position => _fixes.Position;

    /// <summary>Null while the receiver speaks, with or without a fix.</summary>
    public string? Problem => _fixes.IsSilent
        ? $"The position is absent, as {(_source.IsGpsd ? "gpsd" : "the NMEA receiver")} at {_source.Line} gives none. "
            + (_lineProblem ?? "Nothing new and sound comes from it. Check its wiring and speed.")
        : null;

    public void Dispose()
    {
        _stop.Set();
        _listening.Join();
        _stop.Dispose();
    }

    private void Listen()
    {
        Span<byte> buffer = stackalloc byte[1024];
        do
        {
            try
            {
                using var line = _source.Line.Open(Patience);
                _lineProblem = null;
                if (_source.IsGpsd)
                {
                    line.Write(Gpsd.Watch);
                }

                for (var quiet = new Deadline(LongestQuiet); !_stop.IsSet && quiet.Left > TimeSpan.Zero;)
                {
                    if (line.Read(buffer, StopsWithin) is > 0 and var count)
                    {
                        _fixes.Take(buffer[..count]);
                        quiet = new Deadline(LongestQuiet);
                    }
                }
            }
            catch (IOException problem)
            {
                _lineProblem = problem.Message;
            }
        }
        while (!_stop.Wait(Patience));
    }
}
