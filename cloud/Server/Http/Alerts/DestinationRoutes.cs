using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Reefer.Cloud.Core.Notifications;
using Reefer.Cloud.Core.Notifications.Rules;
using Reefer.Cloud.Core.Notifications.Sending;
using Reefer.Cloud.Server.Http.Access;

namespace Reefer.Cloud.Server.Http.Alerts;

/// <summary>The mailboxes and webhooks that alerts go to, and what has been sent there.</summary>
internal sealed class DestinationRoutes(Alerting alerting)
{
    private const string Example = """{"kind": "mail", "address": "reefers@example.com", "name": "Cargo desk"}""";

    public void Map(IEndpointRouteBuilder admin)
    {
        const string Destinations = "/alert-destinations";
        admin.MapGet(Destinations, ListAsync).WithSummary("The mailboxes and webhooks, without secrets or a webhook's path.");
        admin.MapPost(Destinations, AddAsync).Accepts<NewDestination>("application/json").WithMetadata(new SecretBody())
            .WithSummary("Add a mailbox or a webhook. A webhook's secret is shown only this once.");
        admin.MapDelete($"{Destinations}/{{destination}}", RemoveAsync).WithSummary("Remove one, and give up what is waiting for it.");
        admin.MapPost($"{Destinations}/{{destination}}/test", TestAsync).WithSummary("Send it a test. The deliveries show the outcome.");
        admin.MapGet("/alert-deliveries", DeliveriesAsync).WithSummary("The messages of the last 30 days, newest first.");
    }

    private async Task<Page<DestinationView>> ListAsync(string? limit, string? cursor, CancellationToken cancellation) =>
        Page.Counted((await alerting.Rules.DestinationsAsync(cancellation)).Select(DestinationView.Of), limit, cursor);

    private async Task<Created<DestinationView>> AddAsync(HttpRequest request, CancellationToken cancellation)
    {
        var asked = await JsonBody.ReadAsync<NewDestination>(request, Example);
        var destination = Destination.New(asked.Name, asked.Kind, asked.Address);
        await alerting.Rules.AddAsync(destination, cancellation);
        var view = DestinationView.Of(destination);
        request.HttpContext.Describe(destination.Id, view);
        return TypedResults.Created("/api/v1/alert-destinations", view with { Secret = destination.Secret });
    }

    private async Task<NoContent> RemoveAsync(string destination, HttpRequest request, CancellationToken cancellation)
    {
        var found = await FindAsync(destination, cancellation);
        await alerting.Rules.RemoveAsync(found, cancellation);
        await alerting.Outbox.GiveUpAsync(found.Id, cancellation);
        request.HttpContext.Describe(found.Id, DestinationView.Of(found));
        return TypedResults.NoContent();
    }

    private async Task<Accepted<DeliveryView>> TestAsync(string destination, CancellationToken cancellation)
    {
        var (found, notice) = (await FindAsync(destination, cancellation), Notice.Test(alerting.Clock.GetUtcNow()));
        var delivery = await alerting.Outbox.AddAsync(Guid.NewGuid().ToString("N"), found, notice, cancellation);
        return TypedResults.Accepted("/api/v1/alert-deliveries", DeliveryView.Of(delivery));
    }

    private async Task<Page<DeliveryView>> DeliveriesAsync(string? limit, string? cursor, CancellationToken cancellation)
    {
        var most = Page.Limit(limit);
        var page = Page.Of(await alerting.Outbox.ListAsync(Page.Key(cursor), most + 1, cancellation), most, Outbox.KeyOf);
        return new([.. page.Items.Select(DeliveryView.Of)], page.Next);
    }

    private async Task<Destination> FindAsync(string id, CancellationToken cancellation) =>
        await alerting.Rules.FindDestinationAsync(id, cancellation) ?? throw new ProblemException(
            StatusCodes.Status404NotFound, "No destination has this id. GET /api/v1/alert-destinations lists them.");

    private sealed record NewDestination(DestinationKind Kind, string Address, string? Name = null);

    private sealed record DestinationView(string Id, string Name, DestinationKind Kind, string Address)
    {
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public string? Secret { get; init; }

        public static DestinationView Of(Destination one) => new(one.Id, one.Name, one.Kind, one.ShownAddress());
    }

    private sealed record DeliveryView(
        string Id,
        DateTimeOffset Time,
        string Destination,
        string DestinationName,
        NoticeEvent Event,
        string Subject,
        DeliveryState State,
        int Tries,
        DateTimeOffset? LastTry,
        DateTimeOffset? NextTry,
        string? Problem)
    {
        public static DeliveryView Of(Delivery one) => new(
            one.Id,
            one.Notice.Time,
            one.Destination,
            one.DestinationName,
            one.Notice.Event,
            one.Notice.Subject,
            one.State,
            one.Tries,
            one.LastTry,
            one.NextTry,
            one.Problem);
    }
}
