using Reefer.Telemetry.Files.Tables;
using Reefer.Telemetry.Files.Text;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Files;

/// <summary>Reads a file of samples row by row, so that its size does not matter.</summary>
internal static class SampleFile
{
    /// <summary>
    /// The samples in the file's order, which need not be that of time, rounded as a store keeps them.
    /// Nothing is read until they are enumerated, and a <see cref="BadInputException"/> can come after good samples.
    /// </summary>
    /// <param name="note">Hears each assumption once, and at the end how much was left out. A note names the file.</param>
    public static IEnumerable<(string Container, Sample Sample)> Read(string path, ReadOptions options, Action<string> note)
    {
        using var file = new InputFile(path);
        var notes = new FileNotes(file, note);
        var table = CsvTable.Open(file, SampleColumns.Recognize)
            ?? throw file.Problem(
                $"None of the first {CsvTable.MostTitleLines} lines is a header with a column named \"time\". "
                + "Give a CSV file with columns like time,supply_c,return_c.");
        var columns = SampleColumns.From(table.Header, file, notes);
        var containers = new ContainerReader(columns.Container, file, notes);
        var times = new TimeReader(table.Rows, columns.Time, options, file, notes);
        var values = new ValueReader(table, columns.Channels, options.Unit, file, notes);
        var any = false;
        foreach (var row in table.Rows)
        {
            if (!any && !Array.Exists(row.Cells, cell => cell.Any(char.IsDigit)))
            {
                var text = string.Join(' ', row.Cells).Trim();
                notes.Count("Text without digits below the header, such as units, is left out", row.Line, text);
                continue;
            }

            columns.Check(row);
            var sample = new Sample(times.Read(row, columns.Container is { } column ? row[column] : ""));
            var container = containers.Read(row);
            values.ReadInto(ref sample, row);
            any = true;
            yield return (container, sample.Rounded());
        }

        if (!any)
        {
            throw file.Problem("The file has a header but no samples. Fetch or export it again.");
        }

        notes.ReportCounts();
    }
}
