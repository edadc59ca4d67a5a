using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Inspections;

namespace Reefer.Cloud.Server.Http;

/// <summary>The routes that say which boxes can go out again.</summary>
internal sealed class InspectionRoutes(IStore store, TimeProvider clock)
{
    private readonly Clearances _clearances = new(store, clock);

    public void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/inspections", ListAsync)
            .WithSummary("Whether each box can go out without a function test, and why not. Worst first; with search, by number.");
        api.MapGet("/inspections/summary", _clearances.SummarizeAsync)
            .WithSummary("How many are ready, and an estimate of the hours that this saves.");
        api.MapPut("/inspections/assumption", AssumeAsync)
            .WithSummary("Set the hours that one inspection takes. Needs the role operator or admin.")
            .Accepts<Assumption>("application/json")
            .WithMetadata(new LeastRole(Role.Operator));
    }

    private async Task<Page<Clearance>> ListAsync(
        string? ready, string? search, string? limit, string? cursor, CancellationToken cancellation)
    {
        var wanted = Query.Flag(nameof(ready), ready);
        var (items, next) =
            await _clearances.ListAsync(wanted, search, Page.Position<FleetPosition>(cursor), Page.Limit(limit), cancellation);
        return Page.Until(items, next);
    }

    private async Task<ClearanceSummary> AssumeAsync(HttpRequest request, CancellationToken cancellation)
    {
        await _clearances.AssumeAsync(await JsonBody.ReadAsync<Assumption>(request, """{"hours_per_inspection": 3.5}"""), cancellation);
        return await _clearances.SummarizeAsync(cancellation);
    }
}
