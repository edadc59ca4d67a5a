using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Energy;
using Reefer.Cloud.Core.Ingest;
using Reefer.Control.Events;

namespace Reefer.Cloud.Server.Http;

/// <summary>What a container's controller means to do, and what its running has cost.</summary>
internal sealed class SteeringRoutes(IStore store, HeavyWork tallies, ShoreOptions options)
{
    private const int EventsSearched = 200;

    public void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/containers/{id}/plan", PlanAsync)
            .WithSummary("The plan that its unit last told, and what it has learnt of the cargo.");
        api.MapGet("/containers/{id}/energy", EnergyAsync).WithSummary("The energy that it used, and an estimate of what was saved.");
    }

    public async Task<EnergyUse> EnergyAsync(string id, string? from, string? to, HttpContext context)
    {
        var summary = await Enrolled.FindAsync(store, id, context.RequestAborted);
        var range = Query.Recent(from, to, summary.Latest?.Time ?? options.Clock.GetUtcNow(), ChartQuery.Usual, ChartQuery.Longest);
        return await tallies.RunAsync(context, async () =>
        {
            var tally = new EnergyTally(options.Profile);
            await foreach (var sample in store.Samples.ReadAllAsync(summary.Container, range, context.RequestAborted))
            {
                tally.Add(sample);
            }

            return tally.Close();
        });
    }

    private async Task<PlanView> PlanAsync(string id, CancellationToken cancellation)
    {
        var summary = await Enrolled.FindAsync(store, id, cancellation);
        var events = await store.Events.ListAsync(summary.Container, null, EventsSearched, cancellation);
        var newest = events.FirstOrDefault(one => one.Kind is "plan" or "fallback" or "planner-resumed");
        var plan = newest is null ? null : ToldPlan.Of(newest);
        return plan is null || plan.Until < summary.Latest?.Time
            ? new PlanView(null, null, newest?.Kind == "fallback" ? newest.Text : null)
            : new PlanView(plan, events.FirstOrDefault(one => one.Kind == "cargo" && one.Time > plan.Made.AddDays(-2))?.Text, null);
    }

    /// <param name="Plan">Null if the unit follows none.</param>
    /// <param name="Fallback">Why not, if its planner has been set aside.</param>
    private sealed record PlanView(ToldPlan? Plan, string? Cargo, string? Fallback);
}
