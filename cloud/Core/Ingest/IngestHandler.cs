using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core.Retention;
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
    private const int MostReasons = 1000;

    private static readonly TimeSpan BetweenClockWarnings = TimeSpan.FromMinutes(1);

    private readonly RollUps _rollUps = new(store.Records);
    private long? _warnedOfClockAt;

    public ClockWatch Clock { get; } = new(clock);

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
        var (oldest, newest, newestGood) = (DateTimeOffset.MaxValue, DateTimeOffset.MinValue, (DateTimeOffset?)null);
        foreach (var sample in batch.Samples)
        {
            (oldest, newest) = (sample.Time < oldest ? sample.Time : oldest, sample.Time > newest ? sample.Time : newest);
            if (PlausibleTime.Problem(sample.Time, now) is { } problem)
            {
                rejected.Add($"The sample of {IsoTime.Format(sample.Time)}: {problem}");
            }
            else
            {
                accepted.Add(sample);
                newestGood = newestGood > sample.Time ? newestGood : sample.Time;
            }
        }

        if (oldest < now.AddDays(-RetentionJob.FewestDays) && await _rollUps.FindCutAsync(container, cancellation) is { Before: var cut })
        {
            var problem = $"The shore keeps only roll-ups of the time before {IsoTime.Format(cut)}.";
            rejected.AddRange(accepted.Where(one => one.Time < cut).Select(one => $"The sample of {IsoTime.Format(one.Time)}: {problem}"));
            accepted.RemoveAll(one => one.Time < cut);
        }

        var added = accepted.Count == 0 ? 0 : await store.Samples.AddAsync(container, accepted, cancellation);
        metrics.SamplesStored.Add(added);
        metrics.SamplesRepeated.Add(accepted.Count - added);
        var isLive = batch.Samples.Count > 0 && Clock.Hear(container, oldest, newestGood, now);
        if (newest - now > PlausibleTime.MostAhead && !isLive && Clock.IsInDoubt)
        {
            Hold(container, now);
            return accepted.Count > 0;
        }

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
            if (Clock.IsInDoubt && rejected.Any(reason => reason.Contains(PlausibleTime.InFuture, StringComparison.Ordinal)))
            {
                Hold(container, clock.GetUtcNow());
                return;
            }

            await AcknowledgeAsync(container, Topics.Events, new Acknowledgement(batch.Batch, batch.Events.Count, rejected), cancellation);
        }
        catch (BadBatchException problem)
        {
            await RefuseAsync(container, Topics.Events, problem, cancellation);
        }
    }

    // A sender deletes what has been answered, refused or not. Without an answer it keeps the batch, and sends it again.
    private void Hold(ContainerNumber container, DateTimeOffset now)
    {
        metrics.BatchesHeld.Add(1);
        if (_warnedOfClockAt is not { } warned || clock.GetElapsedTime(warned) >= BetweenClockWarnings)
        {
            _warnedOfClockAt = clock.GetTimestamp();
            LogSlowClock(IsoTime.Format(now), container);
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

    [LoggerMessage(
        LogLevel.Error,
        "The server's clock says {Now}, and {Container} and other units are more than an hour ahead of it. "
        + "Their batches get no acknowledgement, so that they keep them. Set the clock that is wrong, in UTC.")]
    private partial void LogSlowClock(string now, ContainerNumber container);

    [LoggerMessage(LogLevel.Warning, "{Container}, {Topic}: Nothing was stored. {Reason}")]
    private partial void LogUnreadable(ContainerNumber container, string topic, string reason);

    [LoggerMessage(LogLevel.Warning, "{Container}, {Topic}: Refused {Rejected} of {Sent}. {FirstReason}")]
    private partial void LogRejected(ContainerNumber container, string topic, int rejected, int sent, string firstReason);
}
