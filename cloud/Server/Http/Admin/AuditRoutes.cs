using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core.Audit;
using Reefer.Cloud.Core.Ingest;

namespace Reefer.Cloud.Server.Http.Admin;

internal sealed class AuditRoutes(AuditTrail trail)
{
    public void Map(IEndpointRouteBuilder admin) =>
        admin.MapGet("/audit", ListAsync)
            .WithSummary("Who changed what and when, newest first. A page of a search may be short, or empty.");

    private async Task<Page<AuditEntry>> ListAsync(
        string? from, string? to, string? actor, string? target, string? limit, string? cursor, CancellationToken cancellation)
    {
        var times = Query.Range(Query.Time(nameof(from), from) ?? TimeRange.All.From, Query.Time(nameof(to), to) ?? TimeRange.All.To);
        var (entries, next) = await trail.ListAsync(times, actor, target, KeyCursor.Read(cursor), Page.Limit(limit), cancellation);
        return new Page<AuditEntry>(entries, next is null ? null : Page.Cursor(next));
    }
}
