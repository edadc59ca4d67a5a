using System.Text;

namespace Reefer.Telemetry.Files.Text;

/// <summary>
/// The text of an <see cref="InputFile"/>, with every kind of line end turned into a line feed.
/// It refuses binary data and endless lines, so that no reader above it has to.
/// </summary>
internal sealed class CheckedText(TextReader source, InputFile file) : TextReader
{
    public const int LongestLine = 65_536;

    private readonly char[] _buffer = new char[1 << 14];
    private int _next;
    private int _end;
    private bool _afterReturn;
    private int _lineLength;
    private long _characters;

    /// <summary>How many lines <see cref="ReadLine"/> has returned.</summary>
    public long LinesRead { get; private set; }

    /// <summary>How many line ends have been seen, which runs ahead of what has been read.</summary>
    public long LineEnds { get; private set; }

    /// <summary>Once all has been read: whether the last line lacks its line end.</summary>
    public bool EndsInsideLine => _lineLength > 0;

    public override int Peek() => Fill() ? _buffer[_next] : -1;

    public override int Read() => Fill() ? _buffer[_next++] : -1;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var count = Fill() ? Math.Min(buffer.Length, _end - _next) : 0;
        _buffer.AsSpan(_next, count).CopyTo(buffer);
        _next += count;
        return count;
    }

    public override string? ReadLine()
    {
        if (!Fill())
        {
            return null;
        }

        LinesRead++;
        var line = new StringBuilder();
        while (Read() is not (-1 or '\n') and var c)
        {
            line.Append((char)c);
        }

        return line.ToString();
    }

    /// <summary>The next line that holds more than white space.</summary>
    public string? ReadFilledLine()
    {
        string? line;
        do
        {
            line = ReadLine();
        }
        while (line is not null && string.IsNullOrWhiteSpace(line));

        return line;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            source.Dispose();
        }

        base.Dispose(disposing);
    }

    private bool Fill()
    {
        while (_next == _end)
        {
            var count = ReadSource();
            if (count == 0)
            {
                return false;
            }

            (_next, _end) = (0, 0);
            for (var index = 0; index < count; index++)
            {
                Keep(_buffer[index]);
            }
        }

        return true;
    }

    private void Keep(char c)
    {
        // Joining files leaves a byte-order mark in the middle, and DOS programs end a file with Ctrl-Z.
        var dropped = c is '\uFEFF' or '\u001A' || (c == '\n' && _afterReturn);
        _afterReturn = c == '\r';
        if (dropped)
        {
            return;
        }

        if (c is '\r' or '\n')
        {
            (c, _lineLength) = ('\n', 0);
            LineEnds++;
        }
        else if (c == '\0')
        {
            throw file.Problem(LineEnds + 1, "This is binary data, not text. The file is damaged or of another kind; export it again.");
        }
        else if (++_lineLength > LongestLine)
        {
            throw file.Problem(LineEnds + 1, $"The line is longer than {LongestLine} characters. Give a file with one reading to a line.");
        }

        _buffer[_end++] = c;
    }

    private int ReadSource()
    {
        try
        {
            file.Stop.ThrowIfCancellationRequested();
            var count = source.Read(_buffer);
            return (_characters += count) <= file.MostCharacters
                ? count
                : throw file.Problem($"The file unpacks to over {file.MostCharacters / 1_000_000} MB. Split it.");
        }
        catch (Exception cause) when (cause is InvalidDataException or IOException)
        {
            throw file.Unreadable(cause);
        }
    }
}
