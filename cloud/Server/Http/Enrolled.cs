using Microsoft.AspNetCore.Http;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Customers;
using Reefer.Cloud.Core.Fleet;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Http;

internal static class Enrolled
{
    /// <summary>The container that a route names.</summary>
    /// <exception cref="ProblemException">It is not in the fleet.</exception>
    public static async Task<ContainerSummary> FindAsync(IStore store, string id, CancellationToken cancellation)
    {
        var container = ContainerNumber.Parse(id);
        return await store.Containers.FindAsync(container, cancellation) ?? throw new ProblemException(
            StatusCodes.Status404NotFound, $"{container} is not in this fleet. Enrol it with reefer device add {container}.");
    }

    /// <summary>The same as a customer knows it. The answer does not tell another's container from nobody's.</summary>
    /// <exception cref="ProblemException">No trip of theirs has begun in it.</exception>
    public static async Task<Consignment> FindForCustomerAsync(
        IStore store, string id, string customer, DateTimeOffset now, CancellationToken cancellation)
    {
        var container = ContainerNumber.Parse(id);
        return await Consignment.FindAsync(store, customer, container, now, cancellation)
            ?? throw new ProblemException(StatusCodes.Status404NotFound, $"No trip of yours has begun in {container}.");
    }
}
