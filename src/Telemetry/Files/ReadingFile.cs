using Reefer.Telemetry.Files.Columns;
using Reefer.Telemetry.Files.Layouts;
using Reefer.Telemetry.Files.Tables;
using Reefer.Telemetry.Files.Text;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Files;

/// <summary>
/// The one reader of users' files of readings: our own, a controller's download or a logger's export, as text or workbook.
/// </summary>
internal static class ReadingFile
{
    /// <summary>
    /// Row by row in the file's order, which need not be that of time, so that its size does not matter. Nothing is read until they are
    /// enumerated, and a <see cref="BadInputException"/> can come after good rows.
    /// </summary>
    /// <param name="note">Hears each assumption once, and at the end how much was left out. A note names the file.</param>
    public static IEnumerable<Reading> Read(string path, ReadOptions options, Action<string> note)
    {
        using var file = new InputFile(path);
        foreach (var reading in Read(file, options, note))
        {
            yield return reading;
        }
    }

    /// <inheritdoc cref="Read(string, ReadOptions, Action{string})"/>
    /// <param name="understood">Hears of the columns before the first row comes.</param>
    public static IEnumerable<Reading> Read(InputFile file, ReadOptions options, Action<string> note, Action<TableHead>? understood = null)
    {
        var notes = new FileNotes(file, note);
        var layout = LayoutFinder.Find(file, options, notes);
        var columns = SampleColumns.From(layout, options, file, notes);
        understood?.Invoke(TableHead.Of(layout, columns));
        var rows = new DataRows(layout, columns, file);
        var containers = new ContainerReader(columns.Container, file, notes);
        options = AsTheFileSays(options, layout, columns.Time, file, notes);
        var times = new TimeReader(rows.Read(null), columns.Time.Date, options, file, notes);
        var values = new ValueReader(layout, rows.Read(null), columns.Values, file, notes);
        var any = false;
        foreach (var row in rows.Read(notes))
        {
            var time = times.Read(row, columns.Container is { } column ? row[column] : "");
            any = true;
            yield return new(containers.Read(row), time, columns.Values, values.Read(row)) { IsNamed = containers.AreNamed };
        }

        if (!any)
        {
            throw file.Problem("The file has a header but no samples. Fetch or export it again.");
        }

        notes.ReportCounts();
    }

    private static ReadOptions AsTheFileSays(ReadOptions options, Layout layout, TimeColumns time, InputFile file, FileNotes notes)
    {
        var name = string.Join(
            ' ', layout.UnitRows.Prepend(layout.Header).SelectMany(row => (string[])[row[time.Date], row[time.Clock ?? time.Date]]));
        var (zone, order) = (WrittenZone.Within(name) ?? layout.Heading.Zone, Heading.OrderIn(name) ?? layout.Heading.DateOrder);
        if (zone is not null)
        {
            notes.Once(options.Zone is null
                ? $"The file gives its zone as {zone.Id}."
                : $"{file.Words.Name(FileOption.Zone)} takes the place of the file's own, {zone.Id}.");
        }

        return options with { Zone = options.Zone ?? zone, DateOrder = options.DateOrder ?? order };
    }
}

/// <summary>One row of a file.</summary>
/// <param name="Columns">The same for every row of a file.</param>
/// <param name="Values">One for each of the columns, in our units and not rounded.</param>
internal readonly record struct Reading(string Container, DateTimeOffset Time, IReadOnlyList<ValueColumn> Columns, double?[] Values)
{
    /// <summary>Whether the row names its container. If not, that is the name of the file.</summary>
    public bool IsNamed { get; init; }

    /// <summary>Rounded as a store keeps it.</summary>
    public Sample ToSample()
    {
        var sample = new Sample(Time);
        for (var index = 0; index < Values.Length; index++)
        {
            if (Columns[index].Channel is { } channel && Values[index] is { } value && ChannelInfo.Of(channel) is var info
                && info.Allows(info.Round(value)))
            {
                sample[channel] = value;
            }
        }

        return sample.Rounded();
    }
}
