using System.Globalization;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Files.Tables;

/// <summary>Turns a row's time, however it is written, into UTC.</summary>
internal sealed class TimeReader(IEnumerable<TableRow> rows, int column, ReadOptions options, InputFile file, FileNotes notes)
{
    // A bare number is a time only if it falls in the years 2000 to 2099, where its three meanings are far apart.
    private const double FirstSerialDay = 36_526;
    private const double LastSerialDay = 73_051;
    private const double FirstUnixS = 946_684_800;
    private const double LastUnixS = 4_102_444_800;
    private static readonly DateTime SerialDayZero = new(1899, 12, 30);

    private readonly DateReader _dates = new(rows, column, options.DateOrder, file, notes);
    private readonly Dictionary<string, (DateTimeOffset Time, TimeSpan Step)> _latest = [];

    public DateTimeOffset Read(in TableRow row, string container)
    {
        var time = Parse(row, container);
        if (options.Zone is not null)
        {
            _latest[container] = (time, _latest.TryGetValue(container, out var before) ? time - before.Time : TimeSpan.Zero);
        }

        return time;
    }

    private DateTimeOffset Parse(in TableRow row, string container)
    {
        var cell = row[column];

        // What programs write, read several times as fast as by the general pattern.
        if (cell is [_, _, _, _, '-', .., 'Z'] && IsoTime.TryParse(cell, out var iso)
            && iso.Year is >= CalendarDay.FirstYear and <= CalendarDay.LastYear)
        {
            return iso;
        }

        if (WrittenTime.Parse(cell) is { } written)
        {
            var local = _dates.Read(written, row).ToDateTime(TimeOnly.MinValue) + written.Clock;
            return written.Offset is { } offset ? new DateTimeOffset(local, offset) : InZone(local, row, container);
        }

        switch (Cells.TrySmallNumber(cell, out var number) ? number : 0)
        {
            case >= FirstSerialDay and < LastSerialDay:
                notes.Once("Times that are numbers are read as a spreadsheet's days since 1900, to the second.");
                return InZone(SerialDayZero.AddSeconds(Math.Round(number * 86_400)), row, container);
            case >= FirstUnixS and < LastUnixS:
                notes.Once("Times that are numbers are read as Unix time in seconds.");
                return DateTimeOffset.FromUnixTimeMilliseconds((long)Math.Round(number * 1000));
            case >= FirstUnixS * 1000 and < LastUnixS * 1000:
                notes.Once("Times that are numbers are read as Unix time in milliseconds.");
                return DateTimeOffset.FromUnixTimeMilliseconds((long)number);
            default:
                throw row.Unterminated && column == row.Cells.Length - 1 ? file.CutOff(row.Line) : file.Problem(
                    row.Line,
                    (cell.Length == 0 ? "The row has no time." : $"{Quoted.Text(cell)} is not a date and time.")
                    + " Write one like 2026-03-02T12:00:00Z, or delete the row.");
        }
    }

    private DateTimeOffset InZone(DateTime local, in TableRow row, string container)
    {
        if (options.Zone is not { } zone)
        {
            notes.Once($"Times without a zone are taken as UTC. {file.Words.Ask(FileOption.Zone)} if they are local.");
            return new DateTimeOffset(local, TimeSpan.Zero);
        }

        notes.Once($"Times without a zone are taken as {zone.Id}.");
        if (zone.IsInvalidTime(local))
        {
            var standard = zone.BaseUtcOffset.ToString(@"hh\:mm", CultureInfo.InvariantCulture);
            var example = file.Words.With(FileOption.Zone, $"UTC{(zone.BaseUtcOffset < TimeSpan.Zero ? '-' : '+')}{standard}");
            throw file.Problem(
                row.Line,
                $"{Quoted.Text(row[column])} does not exist in {zone.Id}, where the clocks skip that hour. If the unit's clock ignores "
                + $"summer time, pass a fixed offset, like {example}.").SettledBy(FileOption.Zone);
        }

        if (!zone.IsAmbiguousTime(local))
        {
            return new DateTimeOffset(local, zone.GetUtcOffset(local));
        }

        // When the clocks go back an hour comes twice. The pass that continues the container's rhythm is right in either direction.
        notes.Count("A time that comes twice as the clocks go back is placed by the rows before it", row.Line, row[column]);
        var passes = zone.GetAmbiguousTimeOffsets(local).Select(offset => new DateTimeOffset(local, offset)).Order();
        return _latest.TryGetValue(container, out var before)
            ? passes.MinBy(time => (time - before.Time - before.Step).Duration())
            : passes.First();
    }
}
