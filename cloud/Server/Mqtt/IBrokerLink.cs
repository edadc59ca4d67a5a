using Reefer.Cloud.Core;

namespace Reefer.Cloud.Server.Mqtt;

/// <summary>The way to the units, through the server's own broker or another.</summary>
internal interface IBrokerLink : IDownlink
{
    bool IsConnected { get; }

    /// <summary>How many MQTT connections this process holds.</summary>
    int Connections { get; }
}
