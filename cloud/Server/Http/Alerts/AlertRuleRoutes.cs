using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Notifications;
using Reefer.Cloud.Core.Notifications.Rules;
using Reefer.Cloud.Server.Http.Access;

namespace Reefer.Cloud.Server.Http.Alerts;

/// <summary>When an alert is raised, and who is told.</summary>
internal sealed class AlertRuleRoutes(Alerting alerting)
{
    private const string Example = """{"name": "Cargo desk", "kinds": ["excursion", "power-cut"], "least_severity": "alarm"}""";

    private static ProblemException NoSuchRule =>
        new(StatusCodes.Status404NotFound, "No rule has this id. GET /api/v1/alert-rules lists them.");

    public void Map(IEndpointRouteBuilder admin)
    {
        admin.MapGet("/alert-limits", alerting.Limits.ReadAsync).WithSummary("The limits and durations at which alerts are raised.");
        admin.MapPut("/alert-limits", SetLimitsAsync).Accepts<AlertLimits>("application/json")
            .WithSummary("Replace them, for the samples that arrive from now on. A key that is left out takes its default.");
        admin.MapGet("/alert-rules", ListAsync).WithSummary("The rules, which say who is told of which alerts.");
        admin.MapPost("/alert-rules", AddAsync).Accepts<AlertRule>("application/json").WithSummary("Add a rule.");
        admin.MapPut("/alert-rules/{rule}", ReplaceAsync).Accepts<AlertRule>("application/json").WithSummary("Replace a rule.");
        admin.MapDelete("/alert-rules/{rule}", RemoveAsync).WithSummary("Remove a rule.");
    }

    private async Task<AlertLimits> SetLimitsAsync(HttpRequest request, CancellationToken cancellation)
    {
        var limits = await JsonBody.ReadAsync<AlertLimits>(request, """{"frozen_warm_k": 3, "power_cut_hours": 8}""");
        await alerting.Limits.SetAsync(limits, cancellation);
        return limits;
    }

    private async Task<Page<AlertRule>> ListAsync(string? limit, string? cursor, CancellationToken cancellation) =>
        Page.Counted(await alerting.Rules.RulesAsync(cancellation), limit, cursor);

    private async Task<Created<AlertRule>> AddAsync(HttpRequest request, CancellationToken cancellation)
    {
        var rule = await alerting.Rules.AddAsync(await JsonBody.ReadAsync<AlertRule>(request, Example), cancellation);
        request.HttpContext.Describe(rule.Id);
        return TypedResults.Created("/api/v1/alert-rules", rule);
    }

    private async Task<AlertRule> ReplaceAsync(string rule, HttpRequest request, CancellationToken cancellation) =>
        await alerting.Rules.ReplaceAsync(rule, await JsonBody.ReadAsync<AlertRule>(request, Example), cancellation) ?? throw NoSuchRule;

    private async Task<NoContent> RemoveAsync(string rule, CancellationToken cancellation) =>
        await alerting.Rules.RemoveAsync(rule, cancellation) ? TypedResults.NoContent() : throw NoSuchRule;
}
