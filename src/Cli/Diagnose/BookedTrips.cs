using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Diagnostics;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Trips;

namespace Reefer.Cli.Diagnose;

/// <summary>The trips of <c>--trips</c>. As on shore, a unit is inspected for the first that starts after its newest sample.</summary>
internal sealed class BookedTrips(ParseResult parsed, TextWriter notes)
{
    private readonly ILookup<string, Trip>? _trips = parsed.GetValue(Option) is { } path
        ? TripFile.Read(path, ReadOptionsBinding.From(parsed), notes.WriteLine).ToLookup(row => row.Container, row => row.Trip)
        : null;

    public static Option<string> Option { get; } = new("--trips")
    {
        Description = "Booked trips as CSV. Each unit's capacity is checked for its next one.",
        HelpName = "FILE",
    };

    public Inspection Inspect(string container, Diagnosis diagnosis)
    {
        var next = _trips?[container].Where(trip => trip.Start > diagnosis.Through).MinBy(trip => trip.Start);
        if (_trips is not null && next is null)
        {
            notes.WriteLine($"--trips holds no trip of {container} that starts after its newest sample.");
        }

        return diagnosis.Inspect(next);
    }
}
