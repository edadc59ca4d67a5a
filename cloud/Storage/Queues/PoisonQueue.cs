using System.Buffers.Text;
using System.Text;
using Azure.Storage.Queues;
using Azure.Storage.Queues.Models;
using Reefer.Cloud.Storage.Accounts;

namespace Reefer.Cloud.Storage.Queues;

/// <summary>The messages of one queue that could not be handled, kept as they came until they are replayed.</summary>
internal sealed class PoisonQueue(StorageAccount account, string queue)
{
    private const int MostAtOnce = 32;

    // Without decoding, since a message may be here because it is not in base 64.
    private readonly QueueClient _poison = account.Queue(QueueNames.PoisonOf(queue), QueueMessageEncoding.None);
    private readonly QueueClient _source = account.Queue(queue, QueueMessageEncoding.None);

    public string Name => _poison.Name;

    public Task KeepAsync(BinaryData body, CancellationToken cancellation) =>
        _poison.SendLastingAsync(Convert.ToBase64String(body), cancellation);

    public async Task<int> CountAsync(CancellationToken cancellation) =>
        await _poison.ExistsAsync(cancellation) ? (await _poison.GetPropertiesAsync(cancellation)).Value.ApproximateMessagesCount : 0;

    /// <summary>The first few, decoded where they can be.</summary>
    public async Task<IReadOnlyList<(DateTimeOffset? Kept, string Text)>> PeekAsync(CancellationToken cancellation)
    {
        static string Decode(string text) =>
            Base64.IsValid(text) ? Encoding.UTF8.GetString(Convert.FromBase64String(text)) : text;

        PeekedMessage[] first = await _poison.ExistsAsync(cancellation) ? await _poison.PeekMessagesAsync(MostAtOnce, cancellation) : [];
        return [.. first.Select(message => (message.InsertedOn, Decode(message.MessageText)))];
    }

    /// <summary>
    /// Puts back as many as there were at the start, so that those that fail again do not go round. Each is sent, then deleted.
    /// </summary>
    public async Task<int> ReplayAsync(CancellationToken cancellation)
    {
        var (held, moved) = (await CountAsync(cancellation), 0);
        while (moved < held
            && (await _poison.ReceiveMessagesAsync(Math.Min(MostAtOnce, held - moved), TimeSpan.FromMinutes(2), cancellation)).Value
                is { Length: > 0 } messages)
        {
            await Task.WhenAll(messages.Select(async message =>
            {
                await _source.SendLastingAsync(message.MessageText, cancellation);
                await _poison.DeleteMessageAsync(message.MessageId, message.PopReceipt, cancellation);
            }));
            moved += messages.Length;
        }

        return moved;
    }
}
