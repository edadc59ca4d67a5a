using System.Globalization;

namespace Reefer.Edge.Panel.Pins;

/// <summary>
/// Limits the tries at the PIN, for all visitors together. The count is kept in a file and the wait on the steady counter, so neither
/// pulling the plug nor setting the clock gives a further try. For any thread.
/// </summary>
internal sealed class PinGuard
{
    public const string FileName = "panel-tries";

    private const string Version = "1";
    private const int FreeTries = 5, LongestWaitMinutes = 60;

    private readonly Lock _lock = new();
    private readonly PinHash _pin;
    private readonly string _path;
    private readonly TimeProvider _clock;
    private readonly Action<string> _tellLocked;
    private int _wrong;
    private long _lastTry;

    /// <param name="tellLocked">Called when the free tries have been used up.</param>
    public PinGuard(PinHash pin, string folder, TimeProvider clock, Action<string> tellLocked)
    {
        (_pin, _path, _clock, _tellLocked) = (pin, Path.Combine(folder, FileName), clock, tellLocked);
        (_wrong, _lastTry) = (Load(), clock.GetTimestamp());
    }

    private TimeSpan Wait => TimeSpan.FromMinutes(_wrong < FreeTries ? 0 : Math.Min(Math.Pow(2, _wrong - FreeTries), LongestWaitMinutes));

    /// <returns>Null for the right PIN. While the panel is locked, no PIN is looked at.</returns>
    public PinRefusal? Try(string pin)
    {
        lock (_lock)
        {
            if (Wait - _clock.GetElapsedTime(_lastTry) is var left && left > TimeSpan.Zero)
            {
                return new($"Too many wrong PINs. {WaitFor(left)}", left);
            }

            // It counts as wrong until it is known to be right.
            Store(_wrong + 1);
            var isRight = _pin.Matches(pin);
            _lastTry = _clock.GetTimestamp();
            if (isRight)
            {
                Store(0);
                return null;
            }

            if (_wrong == FreeTries)
            {
                _tellLocked($"{FreeTries} wrong PINs in a row were given at the panel.");
            }

            return new($"The PIN is wrong. {(_wrong < FreeTries ? $"Tries left before a wait: {FreeTries - _wrong}." : WaitFor(Wait))}");
        }
    }

    private static string WaitFor(TimeSpan time) => $"Try again in {(int)Math.Ceiling(time.TotalMinutes)} min.";

    // A file that a power cut has torn was being written for a try.
    private int Load()
    {
        try
        {
            using var reader = new StreamReader(_path);
            var text = new char[16];
            return new string(text, 0, reader.ReadBlock(text)).Split(' ') is [Version, var count]
                && ushort.TryParse(count, CultureInfo.InvariantCulture, out var wrong) ? wrong : FreeTries;
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            return problem is FileNotFoundException ? 0 : FreeTries;
        }
    }

    private void Store(int wrong)
    {
        _wrong = Math.Min(wrong, ushort.MaxValue);
        try
        {
            using var file = new FileStream(_path, FileMode.Create, FileAccess.Write);
            file.Write(System.Text.Encoding.ASCII.GetBytes(FormattableString.Invariant($"{Version} {_wrong}")));
            file.Flush(flushToDisk: true);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            // On a full disk the count holds until the agent stops.
        }
    }
}

/// <param name="Wait">Set when the PIN was not looked at.</param>
internal sealed record PinRefusal(string Reason, TimeSpan? Wait = null);
