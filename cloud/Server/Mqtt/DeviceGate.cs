using System.Buffers;
using System.Collections;
using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Threading.Channels;
using Microsoft.Extensions.Logging;
using MQTTnet;
using MQTTnet.Protocol;
using MQTTnet.Server;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Server.Mqtt.Admission;
using Reefer.Cloud.Server.Work;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Server.Mqtt;

/// <summary>Decides who may connect and what each may do, and passes on what they publish.</summary>
internal sealed partial class DeviceGate(AdmittedDevices admitted, Dispatcher dispatcher, ShoreMetrics metrics, ILogger<DeviceGate> logger)
{
    // The client id of the live connection that last said "online" for each container.
    private readonly ConcurrentDictionary<ContainerNumber, string> _online = [];

    public async Task SignInAsync(ValidatingConnectionEventArgs client)
    {
        try
        {
            (client.ReasonCode, client.ReasonString) = await AdmitAsync(client);
        }
        catch (Exception problem)
        {
            metrics.Failures.Add(1);
            LogCannotSignIn(problem, Quoted.Text(client.UserName));
            client.ReasonCode = MqttConnectReasonCode.ServerUnavailable;
        }

        if (client.ReasonString is { } reason)
        {
            metrics.MqttRefusals.Add(1);
            if (await admitted.RefuseAsync(client.RemoteEndPoint))
            {
                LogRefusedSignIn(Quoted.Text(client.UserName), client.RemoteEndPoint, reason);
            }
        }
    }

    public Task SubscribeAsync(InterceptingSubscriptionEventArgs subscription)
    {
        var (device, filter) = (Device.Of(subscription.SessionItems), subscription.TopicFilter.Topic);
        if (!TopicRights.MaySubscribe(device.Container, filter))
        {
            subscription.ProcessSubscription = false;
            subscription.Response.ReasonCode = MqttSubscribeReasonCode.NotAuthorized;
            subscription.ReasonString = Refuse(device.Container, "subscribe", filter);
        }
        else if (!device.Pass.TrySubscribe(filter))
        {
            metrics.MqttRefusals.Add(1);
            subscription.ProcessSubscription = false;
            subscription.Response.ReasonCode = MqttSubscribeReasonCode.QuotaExceeded;
            subscription.ReasonString = DevicePass.FilterLimit;
        }

        return admitted.PaceAsync(device.Container, 0);
    }

    /// <summary>
    /// MQTTnet reads a client's next packet, and sends the PUBACK, only after this. So a sender is never more than one message ahead of
    /// the store, and a slow store slows the senders. Last wills come this way too.
    /// </summary>
    public async Task PublishAsync(InterceptingPublishEventArgs publish)
    {
        var device = Device.Of(publish.SessionItems);
        var message = publish.ApplicationMessage;
        await admitted.PaceAsync(device.Container, message.Payload.Length);
        if (device.Pass.IsWithdrawn && !IsFarewell(device.Container, message))
        {
            // What was on its way when the connection was ended, or a last will that is more than a status.
            publish.ProcessPublish = false;
            publish.CloseConnection = true;
            return;
        }

        if (TopicRights.Publishable(device.Container, message.Topic) is not { } topic)
        {
            Fail(publish, device, MqttPubAckReasonCode.NotAuthorized, Refuse(device.Container, "publish", message.Topic));
            return;
        }

        var payload = message.Payload.IsSingleSegment ? message.Payload.First : message.Payload.ToArray();
        var online = topic == Topics.Status ? StatusHandler.Read(payload.Span) : null;
        message.Retain &= online is not null;
        if (online == true)
        {
            _online[device.Container] = publish.ClientId;
        }
        else if (online == false && _online.TryGetValue(device.Container, out var speaker) && speaker != publish.ClientId)
        {
            // The will of a connection that died unnoticed, after the unit has come back under another client id.
            publish.ProcessPublish = false;
            return;
        }

        try
        {
            await dispatcher.ReceiveAsync(device.Container, topic, payload);
        }
        catch (Exception problem)
        {
            if (problem is not ChannelClosedException)
            {
                metrics.Failures.Add(1);
                LogNotStored(problem, device.Container, topic);
            }

            Fail(publish, device, MqttPubAckReasonCode.UnspecifiedError, "The message could not be stored. Send it again.");
        }
    }

    public Task LeaveAsync(ClientDisconnectedEventArgs client)
    {
        _online.TryRemove(KeyValuePair.Create(Device.Of(client.SessionItems).Container, client.ClientId));
        return Task.CompletedTask;
    }

    private static bool IsFarewell(ContainerNumber container, MqttApplicationMessage message) =>
        TopicRights.Publishable(container, message.Topic) == Topics.Status && StatusHandler.Read(message.Payload.ToArray()) == false;

    // Only MQTT 5's PUBACK can say no. Any other sender would take silence for success, so its connection is closed.
    private static void Fail(InterceptingPublishEventArgs publish, Device device, MqttPubAckReasonCode code, string reason)
    {
        publish.ProcessPublish = false;
        publish.Response.ReasonCode = code;
        publish.Response.ReasonString = reason;
        publish.CloseConnection =
            !device.IsVersion5 || publish.ApplicationMessage.QualityOfServiceLevel == MqttQualityOfServiceLevel.AtMostOnce;
    }

    private async Task<(MqttConnectReasonCode, string?)> AdmitAsync(ValidatingConnectionEventArgs client)
    {
        // The username is asked for beside a certificate too, as it keeps the devices' client ids apart.
        var certificate = client.ChannelAdapter.ClientCertificate;
        var certified = certificate?.GetNameInfo(X509NameType.SimpleName, forIssuer: false);
        if (certified is not null && certified != client.UserName)
        {
            return (MqttConnectReasonCode.NotAuthorized, $"Its certificate is for {Quoted.Text(certified)}. Give that as the username.");
        }

        var connection = (DeviceConnection)client.ChannelAdapter;
        var proof = certificate is null ? DeviceProof.OfPassword(client.Password) : DeviceProof.OfCertificate(certificate.NotBefore);
        if (!ContainerNumber.TryParse(client.UserName, out var container, out _)
            || await admitted.AdmitAsync(container, proof, connection, client.CancellationToken) is not { } pass)
        {
            return certificate is null
                ? (MqttConnectReasonCode.BadUserNameOrPassword, "Sign in with the username and password that reefer device add printed.")
                : (MqttConnectReasonCode.NotAuthorized, "Its certificate is not for a container, or the container has been revoked.");
        }

        if (connection.Connect is { WillFlag: true, WillTopic: var will } && TopicRights.Publishable(container, will) is null)
        {
            return (MqttConnectReasonCode.NotAuthorized, $"Its last will is for {Quoted.Text(will)}. {TopicRights.Explanation(container)}");
        }

        await dispatcher.RestoreRetainedAsync(container);
        client.SessionItems[typeof(Device)] = new Device(container, connection.IsVersion5, pass);
        return (MqttConnectReasonCode.Success, null);
    }

    private string Refuse(ContainerNumber container, string verb, string? topic)
    {
        var reason = $"{container} may not {verb} to {Quoted.Text(topic)}. {TopicRights.Explanation(container)}";
        metrics.MqttRefusals.Add(1);
        if (admitted.IsWorthLogging(container))
        {
            LogRefused(reason);
        }

        return reason;
    }

    [LoggerMessage(LogLevel.Warning, "Refused the sign-in of {Username} from {Address}. {Reason}")]
    private partial void LogRefusedSignIn(string username, EndPoint? address, string reason);

    [LoggerMessage(LogLevel.Error, "The sign-in of {Username} could not be checked.")]
    private partial void LogCannotSignIn(Exception problem, string username);

    [LoggerMessage(LogLevel.Warning, "{Reason}")]
    private partial void LogRefused(string reason);

    [LoggerMessage(LogLevel.Error, "{Container}, {Topic}: The message could not be stored, and is not acknowledged.")]
    private partial void LogNotStored(Exception problem, ContainerNumber container, string topic);

    private sealed record Device(ContainerNumber Container, bool IsVersion5, DevicePass Pass)
    {
        public static Device Of(IDictionary sessionItems) => (Device)sessionItems[typeof(Device)]!;
    }
}
