using Reefer.Telemetry.Files.Tables;

namespace Reefer.Telemetry.Files.Layouts;

/// <summary>Where in a file its readings are.</summary>
/// <param name="Header">Without cells if the file has none.</param>
/// <param name="UnitRows">Between the header and the first reading.</param>
/// <param name="FirstRows">Some of the first readings, for a look ahead.</param>
internal sealed record Layout(
    Grid Grid, Heading Heading, TableRow Header, IReadOnlyList<TableRow> UnitRows, IReadOnlyList<TableRow> FirstRows)
{
    public int Width => Header.Width > 0 ? Header.Width : FirstRows.Select(row => row.Width).DefaultIfEmpty().Max();

    /// <summary>One that gives the unit of the value beside it.</summary>
    public int? UnitColumn => Array.FindIndex(Header.Cells, cell => SampleColumns.Key(cell) is "unit" or "units") is >= 0 and var column
        ? column
        : null;

    /// <summary>All rows from the first reading on. Each enumeration reads the file anew.</summary>
    public IEnumerable<TableRow> Rows => Grid.RowsBelow(UnitRows is [.., var last] ? last.Line : Header.Line);
}
