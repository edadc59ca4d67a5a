using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Fleet;

namespace Reefer.Cloud.Server.Http;

/// <summary>The routes that look at the whole fleet.</summary>
internal sealed class FleetRoutes(IStore store, TimeProvider clock)
{
    public void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/fleet", FleetAsync).WithSummary("The server's time, and how many containers are in each health.");
        api.MapGet("/containers", ContainersAsync)
            .WithSummary("The containers, worst first; with search, those that match, by number. Health and verdict narrow the list.");
    }

    private async Task<FleetView> FleetAsync(CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var health = await store.Containers.CountAsync(now, cancellation);
        return new FleetView(now, health.Values.Sum(), health, await store.Alerts.CountOpenAsync(cancellation));
    }

    private async Task<Page<ContainerView>> ContainersAsync(
        string? search, string? health, string? verdict, string? limit, string? cursor, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var most = Page.Limit(limit);
        var after = Page.Position<FleetPosition>(cursor);
        var found = await FleetFilter.Of(search, health, verdict).ListAsync(store.Containers, now, after, most + 1, cancellation);
        var views = found.Select(summary => ContainerView.Of(summary, now)).ToList();
        return Page.Of(views, most, view => new FleetPosition(view.Health, view.Verdict, view.Container));
    }
}
