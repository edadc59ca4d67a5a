using Azure;
using Azure.Storage.Queues;

namespace Reefer.Cloud.Storage.Queues;

internal static class Sending
{
    private static readonly TimeSpan ForEver = TimeSpan.FromSeconds(-1);

    /// <summary>Sends a message that does not expire after the usual seven days. A queue that is missing is made.</summary>
    public static async Task SendLastingAsync(this QueueClient queue, string text, CancellationToken cancellation)
    {
        try
        {
            await queue.SendMessageAsync(text, null, ForEver, cancellation);
        }
        catch (RequestFailedException problem) when (problem.ErrorCode == "QueueNotFound")
        {
            await queue.CreateIfNotExistsAsync(null, cancellation);
            await queue.SendMessageAsync(text, null, ForEver, cancellation);
        }
    }
}
