using Microsoft.AspNetCore.Http;
using Reefer.Cloud.Core;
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
}
