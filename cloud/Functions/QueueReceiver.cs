using Azure.Storage.Queues.Models;
using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core;
using Reefer.Cloud.Storage.Queues;
using Reefer.Telemetry;

namespace Reefer.Cloud.Functions;

/// <summary>
/// Sets aside a message that cannot be read, or has failed too often. The host would do that a few attempts later, but keeps it for only
/// seven days and does not say why.
/// </summary>
internal sealed partial class QueueReceiver(
    PoisonQueue poison, Func<BinaryData, CancellationToken, Task> handle, ShoreMetrics metrics, ILogger<QueueReceiver> logger)
{
    public const int MostAttempts = 5;

    public async Task ReceiveAsync(QueueMessage message, CancellationToken cancellation)
    {
        try
        {
            await handle(message.Body, cancellation);
        }
        catch (Exception problem)
            when (!cancellation.IsCancellationRequested && (problem is BadInputException || message.DequeueCount >= MostAttempts))
        {
            metrics.Failures.Add(1);
            await poison.KeepAsync(message.Body, cancellation);
            LogKept(problem, message.MessageId, poison.Name, problem.Message);
        }
    }

    [LoggerMessage(LogLevel.Error, "Message {Id} is kept in {Queue}, until `reefer poison replay`. {Reason}")]
    private partial void LogKept(Exception problem, string id, string queue, string reason);
}
