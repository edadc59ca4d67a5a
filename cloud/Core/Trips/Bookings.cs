using Reefer.Cloud.Core.Customers;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;

namespace Reefer.Cloud.Core.Trips;

/// <summary>Enters and removes trips. A container's entered trips never overlap.</summary>
internal sealed class Bookings(IStore store)
{
    // A trip a week for a container's whole life.
    private const int MostOfContainer = 1000;

    /// <summary>A trip takes the place of the one with the same start.</summary>
    /// <returns>How many of the trips were new.</returns>
    /// <exception cref="BadInputException">One is no trip, or overlaps another. None is entered.</exception>
    public async Task<int> EnterAsync(ContainerNumber container, IReadOnlyList<Trip> trips, CancellationToken cancellation)
    {
        var added = 0;
        IReadOnlyList<Trip> Change(IReadOnlyList<Trip> known)
        {
            var all = Joined(container, known, trips);
            added = all.Count - known.Count;
            return all;
        }

        await new CustomerIndex(store).IncludeAsync(container, trips, cancellation);
        await store.Trips.UpdateAsync(container, Change, cancellation);
        return added;
    }

    /// <summary>Enters a file's trips. All are checked before the first is entered.</summary>
    /// <param name="file">Its name, for messages.</param>
    /// <exception cref="BadInputException">A container is not enrolled, or a trip overlaps one that was entered before.</exception>
    public async Task<TripImport> ImportAsync(IReadOnlyList<BookedTrip> rows, string file, CancellationToken cancellation)
    {
        List<(ContainerNumber Container, List<Trip> Trips)> checkedTrips = [];
        foreach (var group in rows.GroupBy(row => row.Container))
        {
            try
            {
                var container = ContainerNumber.Parse(group.Key);
                _ = await store.Containers.FindAsync(container, cancellation)
                    ?? throw new BadInputException($"{container} is not in this fleet. Enrol it with reefer device add {container}.");
                checkedTrips.Add((container, [.. group.Select(row => row.Trip)]));
                Joined(container, await store.Trips.ReadEnteredAsync(container, cancellation), checkedTrips[^1].Trips);
            }
            catch (BadInputException problem)
            {
                var lines = group.Count() == 1 ? $"line {group.First().Line}" : $"from line {group.First().Line} on";
                throw new BadInputException($"{file}, {lines}: {problem.Message} No trip was entered.", problem);
            }
        }

        var added = (await Task.WhenAll(checkedTrips.Select(one => EnterAsync(one.Container, one.Trips, cancellation)))).Sum();
        return new TripImport(checkedTrips.Count, added, rows.Count - added);
    }

    /// <summary>Puts a trip in the place of another, whose start may differ. If it cannot be entered, the old one stays.</summary>
    /// <returns>False when no entered trip starts then.</returns>
    /// <exception cref="BadInputException">It is no trip, or overlaps another.</exception>
    public async Task<bool> ReplaceAsync(ContainerNumber container, DateTimeOffset start, Trip trip, CancellationToken cancellation)
    {
        var found = false;
        IReadOnlyList<Trip> Change(IReadOnlyList<Trip> known)
        {
            List<Trip> others = [.. known.Where(one => one.Start != start)];
            found = others.Count < known.Count;
            return !found ? known
                : others.Exists(one => one.Start == trip.Tidied().Start)
                    ? throw new BadInputException($"Another trip of {container} starts at {IsoTime.Format(trip.Start)}. Correct that one.")
                    : Joined(container, others, [trip]);
        }

        await new CustomerIndex(store).IncludeAsync(container, [trip], cancellation);
        await store.Trips.UpdateAsync(container, Change, cancellation);
        return found;
    }

    /// <returns>False when no entered trip starts then.</returns>
    public async Task<bool> RemoveAsync(ContainerNumber container, DateTimeOffset start, CancellationToken cancellation)
    {
        var found = false;
        IReadOnlyList<Trip> Change(IReadOnlyList<Trip> known)
        {
            found = known.Any(trip => trip.Start == start);
            return [.. known.Where(trip => trip.Start != start)];
        }

        await store.Trips.UpdateAsync(container, Change, cancellation);
        return found;
    }

    private static List<Trip> Joined(ContainerNumber container, IReadOnlyList<Trip> known, IReadOnlyList<Trip> entering)
    {
        var tidied = entering.Select(trip => trip.Tidied()).ToList();
        if (tidied.Select(trip => trip.Problem()).FirstOrDefault(problem => problem is not null) is { } problem)
        {
            throw new BadInputException(problem);
        }

        var all = tidied.UnionBy(known, trip => trip.Start).OrderBy(trip => trip.Start).ToList();
        foreach (var (earlier, later) in all.Zip(all.Skip(1)).Where(pair => pair.First.Overlaps(pair.Second)))
        {
            throw new BadInputException(
                $"The trip of {container} from {IsoTime.Format(earlier.Start)} does not end until {IsoTime.Format(earlier.End!.Value)}, "
                + $"and another starts at {IsoTime.Format(later.Start)}. Correct or remove one of them.");
        }

        return all.Count <= MostOfContainer
            ? all
            : throw new BadInputException($"{container} would have over {MostOfContainer} trips. Remove some old ones.");
    }
}

/// <param name="Replaced">Those that took the place of a trip with the same start.</param>
internal sealed record TripImport(int Containers, int Added, int Replaced);
