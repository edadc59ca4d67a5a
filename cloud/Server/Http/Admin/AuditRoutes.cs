using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core.Audit;

namespace Reefer.Cloud.Server.Http.Admin;

internal sealed class AuditRoutes(AuditTrail trail)
{
    public void Map(IEndpointRouteBuilder admin) =>
        admin.MapGet("/audit", ListAsync)
            .WithSummary("Who changed what and when, newest first. A page of a search may be short, or empty.");

    private async Task<Page<AuditEntry>> ListAsync(
        string? from, string? to, string? actor, string? target, string? limit, string? cursor, CancellationToken cancellation)
    {
        var times = Query.Range(from, to);
        var (entries, next) = await trail.ListAsync(times, actor, target, Page.Key(cursor), Page.Limit(limit), cancellation);
        return Page.Until(entries, next);
    }
}
