using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Customers;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Server.Http.Access;
using Reefer.Cloud.Server.Http.Customers;

namespace Reefer.Cloud.Server.Http.Exports;

/// <summary>The whole list of containers as a file, with the list's search and filters.</summary>
internal sealed class FleetExportRoutes(IStore store, TimeProvider clock, TimeProvider wallClock)
{
    private const string Route = "/containers.csv";
    private const int AtOnce = 1000;

    private readonly CustomerFleets _fleets = new(store, clock, wallClock);

    public void Map(RouteGroupBuilder api)
    {
        api.MapGet(Route, FleetAsync)
            .WithSummary("All containers that the list would give, each with its newest sample.").Gives(Download.CsvType);
        api.MapGet(Route, CustomersAsync).OnlyForCustomers();
    }

    private Task FleetAsync(string? search, string? health, string? verdict, HttpResponse response, CancellationToken cancellation) =>
        FleetCsv.SendAsync(response, ListAsync(FleetFilter.Of(search, health, verdict), cancellation), withVerdict: true);

    // One that changes its standing meanwhile may come round a second time.
    private async IAsyncEnumerable<ContainerView> ListAsync(FleetQuery query, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var (now, after, given) = (clock.GetUtcNow(), (FleetPosition?)null, new HashSet<string>());
        while (await query.ListAsync(store.Containers, now, after, AtOnce, cancellation) is [.., var last] found)
        {
            foreach (var summary in found.Where(summary => given.Add(summary.Container.Value)))
            {
                yield return ContainerView.Of(summary, now);
            }

            after = new(last.HealthAt(now), last.VerdictAt(now), last.Container.Value);
        }
    }

    private async Task CustomersAsync(string? search, string? health, HttpContext context)
    {
        var isWanted = FleetFilter.OfCustomer(search, health);
        var own = (await _fleets.ReadAsync(context.GetCustomer(), context.RequestAborted)).Containers.Where(isWanted)
            .OrderBy(one => one.Health).ThenBy(one => one.Container, StringComparer.Ordinal)
            .Select(one => new ContainerView(one.Container, one.Health, one.Online, one.Latest, null, one.Faults, default, one.Conditions));
        await FleetCsv.SendAsync(context.Response, own.ToAsyncEnumerable(), withVerdict: false);
    }
}
