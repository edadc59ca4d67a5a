using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Access;

/// <summary>What a unit signs in to the broker with. The password exists only here: the store keeps its hash.</summary>
internal sealed record DeviceCredentials(string Container, string Username, string Password)
{
    public static DeviceCredentials New(ContainerNumber container) => new(container.Value, container.Value, Secrets.New());
}
