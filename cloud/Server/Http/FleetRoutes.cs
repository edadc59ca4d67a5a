using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Alerts;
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
        api.MapGet("/alerts", AlertsAsync).WithSummary("The alerts, newest first. With open=true, only those that stand.");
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

    private async Task<Page<Alert>> AlertsAsync(string? open, string? limit, string? cursor, CancellationToken cancellation)
    {
        var most = Page.Limit(limit);
        var found = await store.Alerts.ListAsync(
            Query.Flag(nameof(open), open), Page.Position<AlertPosition>(cursor), most + 1, cancellation);
        return Page.Of(found, most, alert => new AlertPosition(alert.Raised, alert.Id));
    }

    private sealed record FleetView(DateTimeOffset Now, int Containers, IReadOnlyDictionary<Health, int> Health, int OpenAlerts);
}
