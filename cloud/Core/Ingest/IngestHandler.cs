using Microsoft.Extensions.Logging;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;

namespace Reefer.Cloud.Core.Ingest;

/// <summary>
/// Stores a batch and then acknowledges it. When the store fails, its exception passes to the host and nothing is acknowledged,
/// so the unit keeps the batch.
/// </summary>
internal sealed partial class IngestHandler(
    IStore store, IDownlink downlink, TimeProvider clock, ShoreMetrics metrics, ILogger<IngestHandler> logger)
{
    /// <summary>Keeps an acknowledgement within what brokers carry, however bad its batch was.</summary>
    public const int MostReasons = 1000;

    /// <param name="topic"><see cref="Topics.Telemetry"/> or <see cref="Topics.TelemetryJson"/>.</param>
    /// <returns>Whether the batch held any good sample.</returns>
    public async Task<bool> HandleSamplesAsync(
        ContainerNumber container, string topic, ReadOnlyMemory<byte> payload, CancellationToken cancellation)
    {
        Batch batch;
        try
        {
            batch = topic == Topics.TelemetryJson ? JsonBatch.Decode(payload.Span, container) : ProtobufBatch.Decode(payload.Span);
        }
        catch (BadBatchException problem)
        {
            await RefuseAsync(container, topic, problem, cancellation);
            return false;
        }

        var now = clock.GetUtcNow();
        List<Sample> accepted = new(batch.Samples.Count);
        List<string> rejected = [.. batch.Rejected];
        foreach (var sample in batch.Samples)
        {
            if (PlausibleTime.Problem(sample.Time, now) is { } problem)
            {
                rejected.Add($"The sample of {IsoTime.Format(sample.Time)}: {problem}");
            }
            else
            {
                accepted.Add(sample);
            }
        }

        var added = accepted.Count == 0 ? 0 : await store.Samples.AddAsync(container, accepted, cancellation);
        metrics.SamplesStored.Add(added);
        metrics.SamplesRepeated.Add(accepted.Count - added);
        metrics.SamplesRejected.Add(rejected.Count);
        var answer = new Acknowledgement(batch.Id, accepted.Count, rejected);
        answer = topic == Topics.Telemetry ? answer with { Time = clock.GetUtcNow(), Reads = ProtobufBatch.Packed } : answer;
        await AcknowledgeAsync(container, topic, answer, cancellation);
        return accepted.Count > 0;
    }

    public async Task HandleEventsAsync(ContainerNumber container, ReadOnlyMemory<byte> payload, CancellationToken cancellation)
    {
        try
        {
            var (batch, rejected) = EventReader.Read(payload, clock.GetUtcNow());
            await store.Events.AddAsync(container, batch.Events, cancellation);
            await AcknowledgeAsync(container, Topics.Events, new Acknowledgement(batch.Batch, batch.Events.Count, rejected), cancellation);
        }
        catch (BadBatchException problem)
        {
            await RefuseAsync(container, Topics.Events, problem, cancellation);
        }
    }

    private Task RefuseAsync(ContainerNumber container, string topic, BadBatchException problem, CancellationToken cancellation)
    {
        metrics.PayloadsUnreadable.Add(1);
        metrics.BatchesAcknowledged.Add(1);
        LogUnreadable(container, topic, problem.Message);
        return downlink.AcknowledgeAsync(container, new Acknowledgement(problem.BatchId, 0, [problem.Message]), cancellation);
    }

    private Task AcknowledgeAsync(ContainerNumber container, string topic, Acknowledgement acknowledgement, CancellationToken cancellation)
    {
        var reasons = acknowledgement.Rejected;
        if (reasons.Count > 0)
        {
            LogRejected(container, topic, reasons.Count, reasons.Count + acknowledgement.Stored, reasons[0]);
        }

        if (reasons.Count > MostReasons)
        {
            reasons = [.. reasons.Take(MostReasons), $"{reasons.Count - MostReasons} more were refused."];
        }

        metrics.BatchesAcknowledged.Add(1);
        return downlink.AcknowledgeAsync(container, acknowledgement with { Rejected = reasons }, cancellation);
    }

    [LoggerMessage(LogLevel.Warning, "{Container}, {Topic}: Nothing was stored. {Reason}")]
    private partial void LogUnreadable(ContainerNumber container, string topic, string reason);

    [LoggerMessage(LogLevel.Warning, "{Container}, {Topic}: Refused {Rejected} of {Sent}. {FirstReason}")]
    private partial void LogRejected(ContainerNumber container, string topic, int rejected, int sent, string firstReason);
}
