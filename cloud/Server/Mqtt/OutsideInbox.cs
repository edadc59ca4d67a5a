using System.Buffers;
using System.Threading.Channels;
using Microsoft.Extensions.Logging;
using MQTTnet;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Server.Work;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Mqtt;

/// <summary>Passes on what an outside broker delivers. It is that broker's job to let only a container publish under its number.</summary>
internal sealed partial class OutsideInbox(Dispatcher dispatcher, ShoreMetrics metrics, ILogger<OutsideInbox> logger)
{
    // Enough to share commits. Beyond it, the PUBACK waits, and the broker holds the rest.
    private readonly Channel<bool> _places = System.Threading.Channels.Channel.CreateBounded<bool>(1024);

    /// <summary>Completes when the message has its place in its container's queue.</summary>
    public async Task TakeAsync(MqttApplicationMessage message)
    {
        if (message.Topic.Split('/') is not [_, _, var number, ..]
            || !ContainerNumber.TryParse(number, out var container, out _)
            || TopicRights.Publishable(container, message.Topic) is not { } leaf)
        {
            metrics.MqttRefusals.Add(1);
            LogIgnored(Quoted.Text(message.Topic));
            return;
        }

        await _places.Writer.WriteAsync(true);
        _ = HandleAsync(container, leaf, message.Payload.ToArray());
    }

    private async Task HandleAsync(ContainerNumber container, string leaf, byte[] payload)
    {
        try
        {
            await dispatcher.ReceiveAsync(container, leaf, payload);
            if (leaf == Topics.Status && StatusHandler.Read(payload) == true)
            {
                await dispatcher.RestoreRetainedAsync(container);
            }
        }
        catch (Exception problem)
        {
            if (problem is not ChannelClosedException)
            {
                metrics.Failures.Add(1);
                LogNotStored(problem, container, leaf);
            }
        }
        finally
        {
            _places.Reader.TryRead(out _);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Ignored a message on {Topic}, which names no container in capitals and with its check digit.")]
    private partial void LogIgnored(string topic);

    [LoggerMessage(LogLevel.Error, "{Container}, {Topic}: The message could not be stored, and is not acknowledged.")]
    private partial void LogNotStored(Exception problem, ContainerNumber container, string topic);
}
