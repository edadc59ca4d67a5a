using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Exports;
using Reefer.Cloud.Server.Http.Access;
using Reefer.Cloud.Server.Http.Customers;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Http.Dcsa;

/// <summary>The poll model of DCSA's Reefer Commercial Events.</summary>
internal sealed class DcsaRoutes(IStore store, ServerOptions options)
{
    /// <summary>A page in the order of time reads from each container.</summary>
    private const int MostMerged = 1000;

    public void Map(RouteGroupBuilder api)
    {
        var customers = api.MapGroup("").OnlyForCustomers();
        foreach (var group in (RouteGroupBuilder[])[api, customers])
        {
            group.MapGet("/events", ListAsync).WithSummary("Measurements and changes of set point, oldest first.");
            group.MapGet("/events/{eventID}", FindAsync).WithSummary("One of them.");
        }
    }

    private static string Link(HttpRequest request, EventPlace? after) => UriHelper.BuildAbsolute(
        request.Scheme,
        request.Host,
        request.PathBase,
        request.Path,
        QueryString.Create(request.Query.Where(pair => pair.Key != DcsaQuery.Cursor)
            .Concat(after is null ? [] : [new(DcsaQuery.Cursor, Page.Cursor(after))])));

    private Stretches StretchesOf(HttpRequest request)
    {
        var version = request.Headers[DcsaForm.VersionHeader].ToString();
        return version is "" or "1" or ['1', '.', ..]
            ? new(store, request.HttpContext.GetCaller().Grant.Customer, options.Clock.GetUtcNow())
            : throw new BadInputException($"{DcsaForm.VersionHeader} is {Quoted.Text(version)}. This server has version 1.");
    }

    private async Task<List<DcsaEvent>> ListAsync(HttpRequest request, CancellationToken cancellation)
    {
        var (stretches, query) = (StretchesOf(request), DcsaQuery.Parse(request.Query));
        var (events, next) = query.MatchesNothing ? ([], null) : await PageAsync(stretches, query, cancellation);
        var headers = request.HttpContext.Response.Headers;
        headers["First-Page"] = Link(request, null);
        headers["Current-Page"] = Link(request, query.After);
        headers["Next-Page"] = next is null ? null : Link(request, next);
        return events.ConvertAll(one => DcsaEvent.Of(one, options.Publisher));
    }

    private async Task<(List<ReeferEvent> Events, EventPlace? Next)> PageAsync(
        Stretches stretches, DcsaQuery query, CancellationToken cancellation)
    {
        var reader = new ReeferEvents(store.Samples, query.Filter);
        if (query.Container is { } only)
        {
            return await reader.PageAsync(await stretches.OfAsync(only, cancellation), query.After, query.Limit, cancellation);
        }

        var containers = stretches.FromAsync(query.IsByContainer ? query.After?.Container : null, cancellation);
        if (query.IsByContainer)
        {
            return await reader.PageByContainerAsync(containers, query.After, query.Limit, cancellation);
        }

        var all = await containers.Take(MostMerged + 1).ToListAsync(cancellation);
        return all.Count <= MostMerged
            ? await reader.PageAsync([.. all.SelectMany(one => one.Stretches)], query.After, query.Limit, cancellation)
            : throw new BadInputException(
                $"Over {MostMerged} containers are not sorted by time. Give {DcsaQuery.Equipment}, or sort={DcsaQuery.Equipment}.");
    }

    private async Task<DcsaEvent> FindAsync(string eventID, HttpRequest request, CancellationToken cancellation)
    {
        var stretches = StretchesOf(request);
        if (DcsaEvent.PlaceOf(eventID) is var (time, container, isMeasurement))
        {
            var reader = new ReeferEvents(store.Samples, new(new(time, time), isMeasurement, !isMeasurement, IsNewestFirst: false));
            var known = await stretches.OfAsync(ContainerNumber.Parse(container), cancellation);
            if (await reader.PageAsync(known, null, 1, cancellation) is ([var found], _))
            {
                return DcsaEvent.Of(found, options.Publisher);
            }
        }

        throw new ProblemException(StatusCodes.Status404NotFound, $"There is no event {Quoted.Text(eventID)}.");
    }
}
