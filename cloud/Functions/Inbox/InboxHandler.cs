using System.Text;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Records;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;

namespace Reefer.Cloud.Functions.Inbox;

/// <summary>Gives a unit's message to its handler. Messages come at least once, and in any order.</summary>
internal sealed class InboxHandler(ShoreHandlers handlers, IRecordStore records)
{
    private readonly RecordKind<Status> _statuses = new(records, "routed-statuses");

    /// <exception cref="BadInputException">The message is not a unit's.</exception>
    public Task HandleAsync(BinaryData body, CancellationToken cancellation)
    {
        var message = RoutedMessage.Parse(body);
        return message.Leaf switch
        {
            Topics.Telemetry or Topics.TelemetryJson => IngestAsync(message, cancellation),
            Topics.Events => handlers.Ingest.HandleEventsAsync(message.Container, message.Payload, cancellation),
            Topics.Reported => handlers.Desired.HandleReportedAsync(message.Container, message.Payload, cancellation),
            Topics.Status => StatusAsync(message, cancellation),

            // The broker routes the shore's own messages too, unless the subscription filters them out.
            Topics.Ack or Topics.Desired => Task.CompletedTask,
            _ => throw new BadInputException($"Units do not publish to {Quoted.Text(message.Leaf)}."),
        };
    }

    // A batch that is delivered again adds nothing, and is still followed up: its first worker may have died before asking.
    private async Task IngestAsync(RoutedMessage message, CancellationToken cancellation)
    {
        if (await handlers.Ingest.HandleSamplesAsync(message.Container, message.Leaf, message.Payload, cancellation))
        {
            await handlers.Host.AskDiagnosisAsync(message.Container, cancellation);
        }
    }

    // The status that the broker had last counts, whichever is handled last. A worker that has written an older one writes again.
    private async Task StatusAsync(RoutedMessage message, CancellationToken cancellation)
    {
        var container = message.Container;
        if (StatusHandler.Read(message.Payload) is not { } online)
        {
            await handlers.Status.HandleAsync(container, message.Payload, cancellation);
            return;
        }

        var said = new Status(message.Received.UtcTicks, online);
        await _statuses.UpdateAsync(container.Value, "", held => held?.ReceivedTicks > said.ReceivedTicks ? null : said, cancellation);
        bool? written = null;
        while ((await _statuses.FindAsync(container.Value, "", cancellation))!.Value.Online is var newest && newest != written)
        {
            await handlers.Status.HandleAsync(container, Encoding.UTF8.GetBytes(newest ? Topics.Online : Topics.Offline), cancellation);
            written = newest;
        }

        if (online)
        {
            await handlers.Desired.RestoreRetainedAsync(container, cancellation);
        }
    }

    private sealed record Status(long ReceivedTicks, bool Online);
}
