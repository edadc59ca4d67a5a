using System.Text.RegularExpressions;
using Reefer.Telemetry.Files;
using Reefer.Telemetry.Files.Tables;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Trips;

/// <summary>Turns a row's cells into a trip.</summary>
internal sealed partial class TripRowReader
{
    private readonly Dictionary<string, int> _columns;
    private readonly ContainerReader _containers;
    private readonly TimeReader _times;
    private readonly TemperatureUnit? _unit;
    private readonly InputFile _file;
    private readonly FileNotes _notes;
    private readonly int _width;

    public TripRowReader(CsvTable table, ReadOptions options, InputFile file, FileNotes notes)
    {
        (_columns, _unit, _file, _notes) = (TripColumns.From(table.Header, file, notes), options.Unit, file, notes);
        _width = table.Header.Width;
        _containers = new ContainerReader(_columns[TripColumns.Container], file, notes);

        // Starts and ends are read as one column, so that a date in either settles the order of day and month for both.
        var times = table.Rows.SelectMany(row => new[] { Alone(row, TripColumns.Start), Alone(row, TripColumns.End) });
        _times = new TimeReader(times, 0, options, file, notes);
    }

    public BookedTrip Read(in TableRow row)
    {
        if (row.Width > _width)
        {
            throw _file.Problem(
                row.Line, $"The row has {row.Width} cells, and the header {_width}. Put quotes around a cell that holds the separator.");
        }

        if (row.Unterminated && row.Cells is [.., { Length: > 0 } last])
        {
            _notes.Once($"The last line has no line end. Its last value, {Quoted.Text(last)}, is taken as complete.");
        }

        var container = Text(row, TripColumns.Container) is null
            ? throw _file.Problem(row.Line, "The row names no container. Fill it in, or delete the row.")
            : _containers.Read(row);
        var trip = new Trip(_times.Read(Alone(row, TripColumns.Start), container))
        {
            End = Text(row, TripColumns.End) is null ? null : _times.Read(Alone(row, TripColumns.End), container),
            Cargo = Text(row, TripColumns.Cargo),
            CargoKg = Kilograms(row),
            SetpointC = Celsius(row, TripColumns.SetpointC),
            Route = Text(row, TripColumns.Route),
            Waypoints = Waypoints(row),
            Customer = Text(row, TripColumns.Customer),
            WorstAmbientC = Celsius(row, TripColumns.WorstAmbientC),
        }.Tidied();
        return trip.Problem() is { } problem ? throw _file.Problem(row.Line, problem) : new BookedTrip(container, trip, row.Line);
    }

    // The degree sign of Mac Roman and of DOS reads as ¡ and ø in Windows-1252.
    [GeneratedRegex(@"^(?<number>.*[0-9])\s*[°º¡ø]?\s*(?<unit>[A-Za-z]{1,3})?$")]
    private static partial Regex WithUnit();

    [GeneratedRegex(@"\s*[\r\n\t]\s*")]
    private static partial Regex Breaks();

    private string Cell(in TableRow row, string name) => _columns.TryGetValue(name, out var column) ? row[column] : "";

    private TableRow Alone(in TableRow row, string name) => new(row.Line, [Cell(row, name)]);

    private string? Text(in TableRow row, string name) =>
        Cell(row, name) is { Length: > 0 } cell && !ValueReader.AbsentMarks.Contains(cell) ? Breaks().Replace(cell, " ") : null;

    // A booking system's column of this name may hold the names of ports.
    private WaypointCollection? Waypoints(in TableRow row)
    {
        var cell = Text(row, TripColumns.Waypoints);
        var points = cell is null ? null : WaypointCollection.Parse(cell);
        if (cell is not null && points is null)
        {
            _notes.Count("Waypoints that are not written like 51.99 4 | 49.5 -4 are left out", row.Line, cell);
        }

        return points;
    }

    // Nobody books a cargo to the gram, so 20,500 and 20.500 are both thousands.
    private double? Kilograms(in TableRow row) =>
        Number(row, TripColumns.CargoKg, "kg") is { } kg
            ? kg.MayBeThousands && kg.Value < 100 ? Math.Round(kg.Value * 1000) : kg.Value
            : null;

    private double? Celsius(in TableRow row, string name)
    {
        if (_unit != TemperatureUnit.Fahrenheit)
        {
            return Number(row, name, "C")?.Value;
        }

        _notes.Once("Temperatures are read as °F, as --unit says.");
        return Number(row, name, "F") is { } fahrenheit ? Math.Round((fahrenheit.Value - 32) / 1.8, 2) : null;
    }

    private WrittenNumber? Number(in TableRow row, string name, string unit)
    {
        if (Text(row, name) is not { } cell)
        {
            return null;
        }

        var parts = WithUnit().Match(cell).Groups;
        return (!parts["unit"].Success || parts["unit"].Value.Equals(unit, StringComparison.OrdinalIgnoreCase))
            && WrittenNumber.Parse(parts["number"].Value) is { } number
            ? number
            : throw _file.Problem(
                row.Line, $"{Quoted.Text(cell)} in the column {name} is not a number in {unit}. Correct it, or leave the cell empty.");
    }
}
