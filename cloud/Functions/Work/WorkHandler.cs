using System.Text.Json;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Settings;
using Reefer.Cloud.Functions.Broker;
using Reefer.Cloud.Storage.Queues;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Functions.Work;

internal sealed class WorkHandler(ShoreHandlers handlers, IDesiredStore desired, IPublisher broker, TimeProvider clock)
{
    /// <exception cref="BadInputException">The message is no item that this release knows.</exception>
    public Task HandleAsync(BinaryData body, CancellationToken cancellation) => Read(body) switch
    {
        { Version: WorkItem.Current, Task: WorkItem.Diagnose } item => DiagnoseAsync(ContainerNumber.Parse(item.Container), cancellation),
        { Version: WorkItem.Current, Task: WorkItem.SendDesired } item => SendAsync(ContainerNumber.Parse(item.Container), cancellation),
        _ => throw new BadInputException("The message is no item of work that this release knows."),
    };

    private static WorkItem? Read(BinaryData body)
    {
        try
        {
            return JsonSerializer.Deserialize<WorkItem>(body, Json.Options);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private async Task DiagnoseAsync(ContainerNumber container, CancellationToken cancellation)
    {
        var (_, behind) = await handlers.Diagnosis.CatchUpAsync(container, cancellation);
        await Task.WhenAll(behind.Select(other => handlers.Host.AskDiagnosisAsync(other, cancellation)));
    }

    // Another worker may send a newer message while this one's is on its way. So each looks again after sending, and the last is right.
    private async Task SendAsync(ContainerNumber container, CancellationToken cancellation)
    {
        long? sent = null;
        while ((await desired.ReadAsync(container, cancellation)).OfferAt(clock.GetUtcNow()) is var offer && (offer?.Version ?? 0) != sent)
        {
            await broker.PublishAsync(container, Topics.Desired, DownlinkPayload.Of(offer), cancellation);
            sent = offer?.Version ?? 0;
        }
    }
}
