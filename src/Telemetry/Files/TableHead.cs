using Reefer.Telemetry.Files.Columns;
using Reefer.Telemetry.Files.Layouts;
using Reefer.Telemetry.Files.Tables;

namespace Reefer.Telemetry.Files;

/// <summary>What the reader makes of each of a file's columns, those that it leaves out included.</summary>
/// <param name="Sheet">Null for text.</param>
internal sealed record TableHead(string? Sheet, IReadOnlyList<HeadColumn> Columns)
{
    public const string Time = "time", Container = "container", OtherTemperature = "temperature";

    public static TableHead Of(Layout layout, SampleColumns columns)
    {
        HeadColumn Column(int index)
        {
            var value = columns.Values.FirstOrDefault(column => column.Index == index);
            var meaning = index == columns.Time.Date || index == columns.Time.Clock || layout.Grid.JoinedColumns.Contains(index) ? Time
                : index == columns.Container ? Container
                : value is { Channel: { } channel } ? Samples.ChannelInfo.Of(channel).Name
                : value is null ? null : OtherTemperature;
            var example = layout.FirstRows.Select(row => row[index]).FirstOrDefault(cell => cell.Length > 0, "");
            return new(layout.Header[index], example, meaning, value);
        }

        return new(layout.Grid.Sheet, [.. Enumerable.Range(0, layout.Width).Select(Column)]);
    }
}

/// <param name="Example">One of its first cells, as written.</param>
/// <param name="Meaning">A channel's name, or one of <see cref="TableHead"/>'s. Null if it is left out.</param>
internal sealed record HeadColumn(string Name, string Example, string? Meaning, ValueColumn? Value);
