using Reefer.Telemetry.Files;
using Reefer.Telemetry.Files.Tables;
using Reefer.Telemetry.Files.Text;
using Reefer.Telemetry.Samples;

namespace Reefer.Telemetry.Trips;

/// <summary>Reads a table of booked trips, one to a row. It is taken whole or refused whole.</summary>
internal static class TripFile
{
    public const int MostTrips = 100_000;

    /// <param name="note">Hears each assumption once. A note names the file.</param>
    /// <returns>In the file's order. A row that is repeated counts once.</returns>
    /// <exception cref="BadInputException">A row is no trip, or two trips of one container overlap.</exception>
    public static IReadOnlyList<BookedTrip> Read(string path, ReadOptions options, Action<string> note)
    {
        using var file = new InputFile(path);
        var notes = new FileNotes(file, note);
        var table = CsvTable.Open(file, TripColumns.Recognize) ?? throw file.Problem(
            $"None of the first {CsvTable.MostTitleLines} lines is a header with the columns \"container\" and \"start\". "
            + "Give a CSV file with columns like container,start,end,cargo,setpoint_c,route,customer.");
        var reader = new TripRowReader(table, options, file, notes);
        List<BookedTrip> trips = [];
        foreach (var row in table.Rows)
        {
            if (trips.Count == 0 && !Array.Exists(row.Cells, cell => cell.Any(char.IsDigit)))
            {
                notes.Count(
                    "Text without digits below the header, such as units, is left out", row.Line, string.Join(' ', row.Cells).Trim());
                continue;
            }

            trips.Add(trips.Count < MostTrips
                ? reader.Read(row)
                : throw file.Problem(row.Line, $"There are over {MostTrips} trips. Split it."));
        }

        notes.ReportCounts();
        return trips.Count > 0
            ? Apart([.. trips.DistinctBy(booked => (booked.Container, booked.Trip))], file)
            : throw file.Problem("The file has a header but no trips. Export it again.");
    }

    private static List<BookedTrip> Apart(List<BookedTrip> trips, InputFile file)
    {
        var ordered = trips.OrderBy(booked => booked.Container, StringComparer.Ordinal).ThenBy(booked => booked.Trip.Start).ToList();
        foreach (var (earlier, later) in ordered.Zip(ordered.Skip(1)))
        {
            if (earlier.Container == later.Container && earlier.Trip.Overlaps(later.Trip))
            {
                throw file.Problem(
                    later.Line, $"This trip of {later.Container} overlaps the one on line {earlier.Line}. Correct or delete either.");
            }
        }

        return trips;
    }
}

/// <param name="Container">The plain form of a <see cref="ContainerNumber"/>, or any other name as it is written.</param>
/// <param name="Line">Of the file.</param>
internal sealed record BookedTrip(string Container, Trip Trip, long Line);
