namespace Reefer.Cli.Shell;

/// <summary>Says how far a long job has come: a line every few seconds, and nothing for a job that is soon done.</summary>
internal sealed class Progress(TextWriter notes, TimeProvider clock)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(3);

    private long _lastShown = clock.GetTimestamp();

    /// <summary>Whether a line is due. Ask first, so that a line is composed only when it will be shown.</summary>
    public bool IsDue => clock.GetElapsedTime(_lastShown) >= Interval;

    public void Show(string line)
    {
        _lastShown = clock.GetTimestamp();
        notes.WriteLine(line);
    }
}
