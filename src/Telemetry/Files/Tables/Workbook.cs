using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Files.Tables;

/// <summary>
/// The sheets of an Excel workbook, with their cells as the text that a CSV file would have. A formula gives its saved value.
/// </summary>
internal static class Workbook
{
    // A year of minutes in 30 columns unpacks to half of the first. The second holds all texts, and is kept in memory.
    private const long MostUnpackedBytes = 2L << 30, MostTextBytes = 256L << 20;
    private const int MostSheets = 100, MostColumns = 1000;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Those that are not hidden, each with its first rows that are not empty.</summary>
    public static List<(int Index, string Name, List<TableRow> Top)> Sheets(InputFile file, int topRows)
    {
        using var reader = Open(file);
        List<(int, string, List<TableRow>)> sheets = [];
        for (var index = 0; index < Math.Min(reader.ResultsCount, MostSheets); index++, Guarded(file, reader.NextResult))
        {
            if (reader.VisibleState == "visible")
            {
                sheets.Add((index, reader.Name, [.. Rows(reader, file).Where(row => row.Width > 0).Take(topRows)]));
            }
        }

        return sheets;
    }

    public static IEnumerable<TableRow> Rows(InputFile file, int sheet)
    {
        using var reader = Open(file);
        for (var index = 0; index < sheet; index++)
        {
            Guarded(file, reader.NextResult);
        }

        foreach (var row in Rows(reader, file))
        {
            yield return row;
        }
    }

    private static IEnumerable<TableRow> Rows(IExcelDataReader reader, InputFile file)
    {
        for (var line = 1L; Guarded(file, reader.Read); line++)
        {
            file.Stop.ThrowIfCancellationRequested();
            yield return new(
                line, [.. Enumerable.Range(0, Math.Min(reader.FieldCount, MostColumns)).Select(column => Text(reader.GetValue(column)))]);
        }
    }

    // A time of day alone falls on the calendar's day zero.
    private static string Text(object? value) => value switch
    {
        DateTime { Year: < 1905 } clock => ToSecond(clock).ToString("HH:mm:ss", CultureInfo.InvariantCulture),
        DateTime time => ToSecond(time).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        TimeSpan clock => Text(DateTime.MinValue.AddTicks(Math.Abs(clock.Ticks % TimeSpan.TicksPerDay))),
        _ => Cells.Clean(Convert.ToString(value, CultureInfo.InvariantCulture)),
    };

    private static DateTime ToSecond(DateTime time) =>
        time.Year == DateTime.MaxValue.Year
            ? time
            : new((time.Ticks + (TimeSpan.TicksPerSecond / 2)) / TimeSpan.TicksPerSecond * TimeSpan.TicksPerSecond);

    private static IExcelDataReader Open(InputFile file) => Guarded(file, () =>
    {
        var stream = file.OpenBytes();
        try
        {
            if (stream.ReadByte() == 'P')
            {
                CheckSize(stream, file);
            }

            stream.Position = 0;
            return ExcelReaderFactory.CreateReader(stream);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    });

    private static void CheckSize(Stream stream, InputFile file)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (!zip.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
        {
            throw file.Problem("This is a zip archive, and no Excel workbook. Unpack it, or save the sheet as xlsx or CSV.");
        }

        if (zip.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes
            || zip.Entries.Any(entry =>
            entry.Length > MostTextBytes && !entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase)))
        {
            throw file.Problem("The workbook unpacks to over 2 GiB, or has over 256 MiB of text. Save the sheet as CSV.");
        }
    }

    // The library has no one exception for a damaged file.
    private static T Guarded<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception cause) when (cause is not (BadInputException or OutOfMemoryException))
        {
            throw file.Problem(
                "The workbook is damaged, cut off or locked with a password. Save it again, or save the sheet as CSV.", cause);
        }
    }
}
