using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core.Jobs;
using Reefer.Cloud.Core.Notifications.Rules;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Notifications.Sending;

/// <summary>Sends what is due in the outbox. Each destination has a worker of its own, so a slow or dead one delays no other.</summary>
internal sealed partial class DeliveriesJob(Alerting alerting, SendingOptions options, ShoreMetrics metrics, ILogger<DeliveriesJob> logger)
    : IPeriodicJob
{
    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(30), LongestWait = TimeSpan.FromMinutes(30);
    private static readonly TimeSpan GivenUpAfter = TimeSpan.FromDays(3);

    private const int LongestProblem = 300;

    public string Name => JobNames.Deliveries;

    public TimeSpan Interval => TimeSpan.FromSeconds(10);

    public async Task RunAsync(CancellationToken cancellation)
    {
        var began = options.NetworkClock.GetTimestamp();
        bool HasTime() => options.NetworkClock.GetElapsedTime(began) < JobTurn.Working;

        Dictionary<string, Task> workers = [];
        try
        {
            // The next run does not begin before this one's slowest worker is done. Until then, this one starts the others again.
            do
            {
                foreach (var destination in await alerting.Rules.DestinationsAsync(cancellation))
                {
                    if (workers.GetValueOrDefault(destination.Id) is null or { IsCompletedSuccessfully: true })
                    {
                        workers[destination.Id] = WorkAsync(destination, HasTime, cancellation);
                    }
                }

                await Task.WhenAll(workers.Values).WaitAsync(Interval, options.NetworkClock, cancellation)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
            while (HasTime() && !cancellation.IsCancellationRequested && workers.Values.Any(worker => !worker.IsCompleted));
        }
        finally
        {
            await Task.WhenAll(workers.Values);
        }
    }

    // After a failure that may pass, the rest waits for the next run: a destination that is down is not tried once for each message.
    private async Task WorkAsync(Destination destination, Func<bool> hasTime, CancellationToken cancellation)
    {
        var due = await alerting.Outbox.ListDueAsync(destination.Id, alerting.Clock.GetUtcNow(), cancellation);
        foreach (var slot in due.TakeWhile(_ => hasTime()))
        {
            if (await alerting.Outbox.TakeAsync(destination.Id, slot, cancellation) is not { } delivery)
            {
                continue;
            }

            var tried = await TryAsync(destination, delivery, cancellation);
            await alerting.Outbox.NoteAsync(slot, tried);
            if (tried.State == DeliveryState.Waiting)
            {
                return;
            }
        }
    }

    private async Task<Delivery> TryAsync(Destination destination, Delivery delivery, CancellationToken cancellation)
    {
        var now = alerting.Clock.GetUtcNow();
        delivery = delivery with { Tries = delivery.Tries + 1, LastTry = now, NextTry = null, Problem = null };
        using var timeout = new CancellationTokenSource(options.Timeout, options.NetworkClock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, cancellation);
        try
        {
            await (destination.Kind == DestinationKind.Mail
                ? MailSender.SendAsync(options, destination, delivery, either.Token)
                : WebhookSender.SendAsync(options, destination, delivery, either.Token));
            metrics.MessagesDelivered.Add(1);
            return delivery with { State = DeliveryState.Delivered };
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            return delivery with { NextTry = now, Problem = "The shore stopped during the try." };
        }
        catch (Exception problem)
        {
            var known = problem as DeliveryException;
            var cause = timeout.IsCancellationRequested ? $"No answer came in {options.Timeout.TotalSeconds} seconds." : problem.Message;
            var line = Quoted.Start(cause, LongestProblem, ' ');
            var wait = FirstWait * Math.Pow(2, Math.Min(delivery.Tries - 1, 10));
            wait = known?.RetryAfter > wait ? known.RetryAfter.Value : wait;

            // Whoever sends a test is waiting for its outcome.
            var isOver = known?.IsFinal == true || now - delivery.Notice.Time >= GivenUpAfter || delivery.Notice.Event == NoticeEvent.Test;
            metrics.DeliveryFailures.Add(1);
            LogFailed(isOver ? LogLevel.Error : LogLevel.Warning, delivery.Id, destination.Name, line, isOver ? "given up" : "tried again");
            return isOver
                ? delivery with { State = DeliveryState.Failed, Problem = line }
                : delivery with { NextTry = now + (wait < LongestWait ? wait : LongestWait), Problem = line };
        }
    }

    [LoggerMessage("The message {Id} did not reach {Destination}, and is {Outcome}. {Problem}")]
    private partial void LogFailed(LogLevel level, string id, string destination, string problem, string outcome);
}
