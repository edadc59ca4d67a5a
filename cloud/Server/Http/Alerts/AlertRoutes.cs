using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Notifications;
using Reefer.Cloud.Server.Http.Access;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Http.Alerts;

/// <summary>The fleet's alerts, and taking them up.</summary>
internal sealed class AlertRoutes(IStore store, Alerting alerting)
{
    private const int MostAcknowledged = 200;
    private const string Example = """{"alerts": [{"container": "CSQU3054383", "id": "8a59af71d4fc729d1717"}]}""";

    /// <exception cref="BadInputException">One is none of what it may be.</exception>
    public static AlertFilter FilterOf(string? container, string? kind, string? severity) => new(
        string.IsNullOrWhiteSpace(container) ? null : ContainerNumber.Parse(container),
        Choice<AlertKind>(nameof(kind), kind),
        Choice<AlertSeverity>(nameof(severity), severity));

    public void Map(IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup("/api/v1").WithTags("Alerts");
        api.MapGet("/alerts", ListAsync)
            .WithSummary("The alerts, newest first. With open=true, only those that stand. severity is the least that is listed.");
        api.MapPost("/alerts/acknowledgements", AcknowledgeAsync)
            .WithSummary($"Acknowledge up to {MostAcknowledged} alerts, which ends their escalation. Needs the role technician or above.")
            .Accepts<Acknowledging>("application/json")
            .WithMetadata(new LeastRole(Role.Technician));
        var admin = api.MapGroup("").WithMetadata(new LeastRole(Role.Admin));
        new AlertRuleRoutes(alerting).Map(admin);
        new DestinationRoutes(alerting).Map(admin);
    }

    private static T? Choice<T>(string name, string? text)
        where T : struct, Enum
    {
        var known = Enum.GetValues<T>().ToDictionary(value => JsonSerializer.SerializeToElement(value, Json.Options).GetString()!);
        return string.IsNullOrEmpty(text) ? null
            : known.TryGetValue(text, out var chosen) ? chosen
            : throw new BadInputException($"{name} is {Quoted.Text(text)}. Choose from {string.Join(", ", known.Keys)}.");
    }

    private async Task<Page<Alert>> ListAsync(
        string? open,
        string? container,
        string? kind,
        string? severity,
        string? acknowledged,
        string? limit,
        string? cursor,
        CancellationToken cancellation)
    {
        var filter = FilterOf(container, kind, severity) with
        {
            IsOpenOnly = Query.Flag(nameof(open), open) ?? false,
            IsAcknowledged = Query.Flag(nameof(acknowledged), acknowledged),
        };
        var (found, next) = await filter.FindAsync(
            store.Alerts, alerting.Acknowledgements, Page.Position<AlertPosition>(cursor), Page.Limit(limit), cancellation);
        return Page.Until(found, next);
    }

    private async Task<Page<Alert>> AcknowledgeAsync(HttpRequest request, CancellationToken cancellation)
    {
        var named = (await JsonBody.ReadAsync<Acknowledging>(request, Example)).Alerts;
        if (named.Count is 0 or > MostAcknowledged || named.Any(one => one is null))
        {
            throw new BadInputException($"Name from 1 to {MostAcknowledged} alerts, like {Example}.");
        }

        // Late samples may have moved one since it was listed.
        var alerts = await Several.SelectAsync(named, async one =>
        {
            var container = ContainerNumber.Parse(one.Container);
            var all = await store.Alerts.ReadAsync(container, cancellation);
            return all.FirstOrDefault(alert => alert.Id == one.Id) is { } found
                ? Announcements.Standing(found, all) ?? found
                : throw new ProblemException(
                    StatusCodes.Status404NotFound, $"{container} has no alert {Quoted.Text(one.Id)}. None was acknowledged.");
        });
        var by = request.HttpContext.GetCaller().Signature;
        var taken = await Several.SelectAsync(
            alerts, async alert => alert with { Acknowledged = await alerting.Acknowledgements.AcknowledgeAsync(alert, by, cancellation) });
        if (taken.Select(alert => alert.Container).Distinct().ToList() is [var only])
        {
            request.HttpContext.Describe(only);
        }

        return new(taken, null);
    }

    private sealed record Acknowledging(IReadOnlyList<NamedAlert> Alerts);

    private sealed record NamedAlert(string Container, string Id);
}
