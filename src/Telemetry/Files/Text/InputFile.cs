using System.IO.Compression;

namespace Reefer.Telemetry.Files.Text;

/// <summary>A user's file, gzipped or not and in any usual encoding, which can be read as text more than once.</summary>
internal sealed class InputFile : IDisposable
{
    private const long LongestPipeBytes = 1L << 30;

    private readonly FileStream? _copyOfPipe;

    /// <param name="name">What the user calls it, if the path is that of a copy.</param>
    /// <exception cref="BadInputException">There is no such file, or it cannot be opened.</exception>
    public InputFile(string path, string? name = null)
    {
        Name = Quoted.Line(name ?? path);
        Location = path;
        using var stream = OpenBytes();
        if (!stream.CanSeek)
        {
            _copyOfPipe = Copy(stream);
            Location = _copyOfPipe.Name;
        }
    }

    /// <summary>The path as the user gave it, for messages.</summary>
    public string Name { get; }

    public OptionWords Words { get; init; }

    /// <summary>Of its text, once it is unpacked.</summary>
    public long MostCharacters { get; init; } = long.MaxValue;

    /// <summary>Ends the reading, also where no row comes of it.</summary>
    public CancellationToken Stop { get; init; }

    /// <summary>Whether it begins as an Excel workbook does, old or new.</summary>
    public bool IsWorkbook => new byte[4] is var start && ReadStart(start, gzipped: false) == start.Length
        && start is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    private string Location { get; }

    /// <summary>Starts at the beginning of the text.</summary>
    public CheckedText OpenText()
    {
        var sample = new byte[512];
        var gzipped = false;
        var length = ReadStart(sample, gzipped);
        if (sample is [0x1F, 0x8B, ..])
        {
            gzipped = true;
            length = ReadStart(sample, gzipped);
        }

        var start = sample.AsSpan(0, length);
        if (ForeignFormat(start) is { } format)
        {
            throw Problem(format);
        }

        var reader = new StreamReader(OpenContent(gzipped), TextEncoding.Detect(start), detectEncodingFromByteOrderMarks: true, 1 << 16);
        return new CheckedText(reader, this);
    }

    public BadInputException Problem(string what, Exception? cause = null) => new(About(what), cause);

    public BadInputException Problem(long line, string what) => new(About(line, what));

    /// <summary>About an option's value that does not fit this file.</summary>
    public BadInputException Problem(FileOption option, string what) => Problem(Words.Problem(option, what).Message).SettledBy(option);

    public BadInputException CutOff(long line) => Problem(line, "The file is cut off in the middle of this row. Fetch or export it again.");

    /// <summary>Puts the file's name before a message or a note.</summary>
    public string About(string what) => $"{Name}: {what}";

    public string About(long line, string what) => $"{Name}, line {line}: {what}";

    public BadInputException Unreadable(Exception cause) => Problem(
        cause is InvalidDataException
            ? "The gzip data is cut off or damaged. Fetch or compress the file again."
            : $"The file cannot be read: {cause.Message.Replace(Location, Name, StringComparison.Ordinal)}",
        cause);

    public void Dispose() => _copyOfPipe?.Dispose();

    private static string? ForeignFormat(ReadOnlySpan<byte> start) => start switch
    {
        [] => "The file is empty. Fetch or export it again.",
        [(byte)'P', (byte)'K', 3, 4, ..] => "This is a zip archive or an Excel workbook. Unpack it, or save the sheet as CSV.",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "This is an Excel workbook or another Office document. Save the sheet as CSV.",
        [(byte)'%', (byte)'P', (byte)'D', (byte)'F', ..] => "This is a PDF document. Export the readings as text.",
        _ => null,
    };

    private int ReadStart(byte[] start, bool gzipped)
    {
        using var content = OpenContent(gzipped);
        try
        {
            return content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        }
        catch (Exception cause) when (cause is InvalidDataException or IOException)
        {
            throw Unreadable(cause);
        }
    }

    // GZipStream reports a cut-off file only under the runtime option UseStrictValidation, which Directory.Build.props sets.
    private Stream OpenContent(bool gzipped) => gzipped ? new GZipStream(OpenBytes(), CompressionMode.Decompress) : OpenBytes();

    public FileStream OpenBytes()
    {
        try
        {
            // A spreadsheet or a logger may still have the file open.
            return new FileStream(Location, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw cause switch
            {
                ArgumentException => new BadInputException($"{Quoted.Text(Name)} is not the name of a file. Give a path.", cause),
                _ when Directory.Exists(Location) => Problem("This is a folder. Name a file in it.", cause),
                FileNotFoundException or DirectoryNotFoundException => Problem("There is no such file. Check the path.", cause),
                UnauthorizedAccessException => Problem("You are not allowed to read this file. Check its permissions.", cause),
                _ => Unreadable(cause),
            };
        }
    }

    // A pipe can be read only once, and settling the order of a date's parts takes a second look.
    private FileStream Copy(FileStream pipe)
    {
        var copy = new FileStream(
            Path.GetTempFileName(), FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, 0, FileOptions.DeleteOnClose);
        try
        {
            var buffer = new byte[1 << 16];
            while (pipe.Read(buffer) is > 0 and var count)
            {
                copy.Write(buffer, 0, count);
                if (copy.Position > LongestPipeBytes)
                {
                    throw Problem("The pipe brings more than 1 GiB. Save its output to a file, and name that.");
                }
            }

            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }
}
