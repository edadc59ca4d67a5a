using System.CommandLine;
using Reefer.Cli.Shell;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Audit;
using Reefer.Cloud.Core.Trips;
using Reefer.Telemetry.Trips;

namespace Reefer.Cli.Shore;

/// <summary><c>reefer trip import</c>: enters booked trips, whether or not the server is running.</summary>
internal static class TripCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "CSV with columns container,start,end,cargo,setpoint_c,route,customer." };
        var import = new Command("import", "Enter the trips in a file. Each takes the place of any with the same container and start.")
        {
            file,
        };
        var place = new StoreOptions(import);
        ReadOptionsBinding.AddTo(import);
        import.Options.Add(Terminal.JsonOption);
        import.SetAction(async (parsed, cancellation) =>
        {
            var (terminal, path) = (new Terminal(parsed), parsed.GetRequiredValue(file));
            var trips = TripFile.Read(path, ReadOptionsBinding.From(parsed), terminal.Notes.WriteLine);
            var result = await place.WithStoreAsync(parsed, store => ImportAsync(store, trips, path, cancellation));
            terminal.Result(
                result,
                text => text.WriteLine($"Containers: {result.Containers}. Trips added: {result.Added}, replaced: {result.Replaced}."));
            return 0;
        });
        return new Command("trip", "Manage the containers' trips.") { import };
    }

    private static Task<TripImport> ImportAsync(IStore store, IReadOnlyList<BookedTrip> trips, string path, CancellationToken cancellation)
    {
        var change = new Change("trip import", Path.GetFullPath(path), new { Trips = trips.Count });
        return new AuditTrail(store.Records, TimeProvider.System)
            .RecordAsync(Actor.Command, change, () => new Bookings(store).ImportAsync(trips, path, cancellation), cancellation);
    }
}
