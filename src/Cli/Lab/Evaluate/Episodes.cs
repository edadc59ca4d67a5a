namespace Reefer.Cli.Lab.Evaluate;

/// <summary>Counts an alarm that comes and goes as one, until it has been silent for a day, as a finding that stands is one.</summary>
internal sealed class Episodes
{
    private static readonly TimeSpan Silence = TimeSpan.FromDays(1);

    private readonly List<DateTimeOffset> _starts = [];
    private DateTimeOffset? _last;

    public IReadOnlyList<DateTimeOffset> Starts => _starts;

    public void Sound(DateTimeOffset time)
    {
        if (!(time - _last < Silence))
        {
            _starts.Add(time);
        }

        _last = time;
    }
}
