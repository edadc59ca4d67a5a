using System.Globalization;
using Reefer.Telemetry.Files.Text;

namespace Reefer.Telemetry.Files.Tables;

/// <summary>Decides what 03/04/2026 means: by the user's word, or by the one order that the file's dates allow.</summary>
internal sealed class DateReader(IEnumerable<TableRow> rows, int column, DateOrder? given, InputFile file, FileNotes notes)
{
    private List<DateOrder>? _orders = given is { } order ? [order] : null;

    public DateOnly Read(WrittenTime written, in TableRow row)
    {
        var cell = row[column];
        var orders = written.EvidentOrder is { } evident ? [evident] : _orders ??= Survey();
        var readings = orders.Select(order => (Order: order, Day: written.Day(order))).Where(reading => reading.Day is not null).ToList();
        if (readings.Count == 0)
        {
            throw file.Problem(row.Line, written.EvidentOrder is null && orders is [var only]
                ? $"{Quoted.Text(cell)} is not a date in the order {Name(only)}, which "
                    + (given is null
                        ? "other rows follow. Write all dates in one way."
                        : $"{file.Words.Name(FileOption.DateOrder)} gives. Correct either.")
                : $"{Quoted.Text(cell)} is not a day of the calendar from {CalendarDay.FirstYear} to {CalendarDay.LastYear}. Correct it.");
        }

        var days = readings.Select(reading => reading.Day.GetValueOrDefault()).Distinct().ToList();
        if (days is [var day])
        {
            return day;
        }

        var format = days.TrueForAll(other => other.Year == days[0].Year) ? "d MMMM" : "d MMMM yyyy";
        var spelled = string.Join(" or ", days.Select(other => other.ToString(format, CultureInfo.InvariantCulture)));
        var wayOut = file.Words.Ask(FileOption.DateOrder, string.Join(" or ", readings.Select(reading => Name(reading.Order))));
        throw file.Problem(row.Line, $"{Quoted.Text(cell)} could be {spelled}, and no other date in the file settles it. {wayOut}.")
            .SettledBy(FileOption.DateOrder);
    }

    private static string Name(DateOrder order) => order.ToString().ToLowerInvariant();

    // A logger that runs over midnight goes on to the next day, and not to the next month or year.
    private static bool Leaps(WrittenTime before, WrittenTime after, DateOrder order)
    {
        var isOvernight = (after.Clock - before.Clock).Duration().TotalHours > 12;
        return Math.Abs((after.Day(order)?.DayNumber - before.Day(order)?.DayNumber) ?? 0) >= (isOvernight ? 28 : 360);
    }

    private List<DateOrder> Survey()
    {
        List<DateOrder> orders = [DateOrder.Dmy, DateOrder.Mdy, DateOrder.Ymd];
        var (before, leaping, dotted) = ((WrittenTime?)null, new HashSet<DateOrder>(), true);
        foreach (var row in rows)
        {
            // A date that fits no order settles nothing, and is refused when its turn comes.
            if (WrittenTime.Parse(row[column]) is { EvidentOrder: null } written
                && orders.FindAll(order => written.Day(order) is not null) is [_, ..] fitting)
            {
                leaping.UnionWith(fitting.Where(order => Leaps(before ?? written, written, order)));
                dotted &= row[column].Contains($"{written.First}.{written.Second}.{written.Third}", StringComparison.Ordinal);
                (orders, before) = (fitting, written);
            }

            if (orders is [var only])
            {
                notes.Once($"Dates are read in the order {Name(only)}, which {Quoted.Text(row[column])} on line {row.Line} settles.");
                return orders;
            }
        }

        orders = orders.FindAll(order => !leaping.Contains(order)) is [_, ..] steady ? steady : orders;
        if (orders is [var left])
        {
            notes.Once($"Dates are read in the order {Name(left)}, as in any other they would leap by months or years overnight.");
        }
        else if (dotted && orders is [DateOrder.Dmy, DateOrder.Mdy])
        {
            notes.Once(
                $"Dates with dots are read in the order dmy, as is the custom. {file.Words.Ask(FileOption.DateOrder)} if they are not.");
            return [DateOrder.Dmy];
        }

        return orders;
    }
}
