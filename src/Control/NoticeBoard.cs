namespace Reefer.Control;

/// <summary>The notices that stand, one of a kind at most.</summary>
internal sealed class NoticeBoard
{
    private Notice[] _standing = [];

    /// <summary>Oldest first. It is the same instance until something changes.</summary>
    public IReadOnlyList<Notice> Standing => _standing;

    /// <param name="text">Null takes the notice down.</param>
    public void Post(string kind, string? text)
    {
        string? posted = null;
        foreach (var notice in _standing)
        {
            posted = notice.Kind == kind ? notice.Text : posted;
        }

        if (posted != text)
        {
            Replace(kind, text);
        }
    }

    private void Replace(string kind, string? text)
    {
        var others = _standing.Where(notice => notice.Kind != kind);
        _standing = text is null ? [.. others] : [.. others, new Notice(kind, text)];
    }
}
