using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Retention;
using Reefer.Cloud.Core.Settings;
using Reefer.Cloud.Server.Work;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Http;

/// <summary>The routes of one container.</summary>
internal sealed class ContainerRoutes(IStore store, Dispatcher dispatcher, TimeProvider clock)
{
    public void Map(IEndpointRouteBuilder api)
    {
        const string Container = "/containers/{id}";
        api.MapGet(Container, ContainerAsync).WithSummary("A container's health, newest sample and standing faults.");
        api.MapGet($"{Container}/samples", SamplesAsync).WithSummary("Its samples in time order, from and to included.");
        api.MapGet($"{Container}/roll-ups", RollUpsAsync).WithSummary("Each hour's means and extremes, where retention took the samples.");
        api.MapGet($"{Container}/findings", FindingsAsync).WithSummary("Its findings: those that stand first, the most likely first.");
        api.MapGet($"{Container}/inspection", InspectionAsync).WithSummary("What its telemetry says of its fitness for another trip.");
        api.MapGet($"{Container}/events", EventsAsync).WithSummary("What its unit has reported, newest first.");
        api.MapGet($"{Container}/comparison", ComparisonAsync).WithSummary("Measured beside expected values, as means over equal steps.");
        api.MapGet($"{Container}/desired", DesiredAsync).WithSummary("What it was last asked for, and what became of that.");
        api.MapPatch($"{Container}/desired", SetDesiredAsync)
            .WithSummary("Send it set points or a program, prices, power cuts, a self-test or a tuning. Needs the role operator or admin.")
            .Accepts<DesiredChange>("application/json", "application/merge-patch+json")
            .WithMetadata(new LeastRole(Role.Operator));
        api.MapPost($"{Container}/self-test", AskSelfTestAsync)
            .WithSummary("Ask it to test just those parts on which its inspection lacks evidence. Needs the role technician or above.")
            .WithMetadata(new LeastRole(Role.Technician));
    }

    private Task<ContainerSummary> FindAsync(string id, CancellationToken cancellation) => Enrolled.FindAsync(store, id, cancellation);

    private async Task<ContainerView> ContainerAsync(string id, CancellationToken cancellation) =>
        ContainerView.Of(await FindAsync(id, cancellation), clock.GetUtcNow());

    // Empty for any container that has sent none, whether or not it is enrolled.
    private async Task<Page<Sample>> SamplesAsync(
        string id, string? from, string? to, string? limit, string? cursor, CancellationToken cancellation)
    {
        var container = ContainerNumber.Parse(id);
        var range = Query.Range(from, to);
        var most = Page.SampleLimit(limit);
        var found = await store.Samples.ReadAsync(container, range.After(Page.Position<DateTimeOffset?>(cursor)), most + 1, cancellation);
        return Page.Of(found, most, sample => sample.Time);
    }

    private async Task<Page<RolledHour>> RollUpsAsync(
        string id, string? from, string? to, string? limit, string? cursor, CancellationToken cancellation)
    {
        var (container, most) = ((await FindAsync(id, cancellation)).Container, Page.Limit(limit));
        var range = Query.Range(from, to);
        var hours = new RollUps(store.Records).ReadAsync(container, range.After(Page.Position<DateTimeOffset?>(cursor)), cancellation);
        return Page.Of(await hours.Take(most + 1).ToListAsync(cancellation), most, hour => hour.Time);
    }

    // Findings are ranked afresh with each diagnosis and have no key to go on from, so their cursor is a count.
    private async Task<Page<Finding>> FindingsAsync(string id, string? limit, string? cursor, CancellationToken cancellation)
    {
        var findings = await store.Diagnoses.ReadFindingsAsync((await FindAsync(id, cancellation)).Container, cancellation);
        return Page.Counted(findings, limit, cursor);
    }

    private async Task<Inspection> InspectionAsync(string id, CancellationToken cancellation) =>
        await dispatcher.InspectAsync((await FindAsync(id, cancellation)).Container, cancellation);

    private async Task<Page<UnitEvent>> EventsAsync(string id, string? limit, string? cursor, CancellationToken cancellation)
    {
        var container = (await FindAsync(id, cancellation)).Container;
        var most = Page.Limit(limit);
        var found = await store.Events.ListAsync(container, Page.Position<EventPosition>(cursor), most + 1, cancellation);
        return Page.Of(found, most, one => new EventPosition(one.Time, one.Kind));
    }

    private async Task<Comparison> ComparisonAsync(string id, string? from, string? to, string? points, CancellationToken cancellation)
    {
        var summary = await FindAsync(id, cancellation);
        var range = Query.Recent(from, to, summary.Latest?.Time ?? clock.GetUtcNow(), ChartQuery.Usual, ChartQuery.Longest);
        return await Comparison.ReadAsync(store, summary.Container, range, ChartQuery.Points(points), cancellation);
    }

    private async Task<DesiredView> DesiredAsync(string id, CancellationToken cancellation) =>
        DesiredView.Of(await store.Desired.ReadAsync((await FindAsync(id, cancellation)).Container, cancellation), clock.GetUtcNow());

    private async Task<DesiredView> SetDesiredAsync(string id, HttpRequest request, CancellationToken cancellation)
    {
        var container = (await FindAsync(id, cancellation)).Container;
        var change = await JsonBody.ReadAsync<DesiredChange>(request, "{\"setpoint_c\": -18}");
        return DesiredView.Of(await dispatcher.AskAsync(container, change), clock.GetUtcNow());
    }

    private async Task<DesiredView> AskSelfTestAsync(string id, CancellationToken cancellation)
    {
        var container = (await FindAsync(id, cancellation)).Container;
        var parts = (await dispatcher.InspectAsync(container, cancellation)).SelfTest;
        return parts.Count > 0
            ? DesiredView.Of(await dispatcher.AskAsync(container, new DesiredChange { SelfTest = new SelfTest(parts) }), clock.GetUtcNow())
            : throw new ProblemException(
                StatusCodes.Status409Conflict,
                $"The inspection of {container} lacks nothing that a self-test could bring. "
                + "To run one anyway, PATCH desired with self_test.");
    }
}
