namespace Reefer.Control.Events;

/// <summary>
/// Something that stands for a while, such as a fallback, and what was last told of it. One that comes and goes all the time must not
/// fill the link, so after a burst it is told of only now and then; how it ends up is always told.
/// </summary>
internal sealed class StandingMatter
{
    private const double Burst = 6;
    private static readonly TimeSpan Refill = TimeSpan.FromMinutes(30);

    private double _allowance = Burst;
    private DateTimeOffset _toldAt;

    /// <summary>Null when it was last said to be over, or has never stood.</summary>
    public string? Told { get; private set; }

    /// <summary>Whether to tell now that it stands so. It then counts as told.</summary>
    public bool IsNews(string? text, DateTimeOffset time)
    {
        if (text == Told)
        {
            return false;
        }

        var allowance = Math.Min(_allowance + ((time - _toldAt).Duration() / Refill), Burst);
        if (allowance < 1)
        {
            return false;
        }

        (Told, _toldAt, _allowance) = (text, time, allowance - 1);
        return true;
    }
}
