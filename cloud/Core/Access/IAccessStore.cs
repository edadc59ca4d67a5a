using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Access;

/// <summary>The hashes of the devices' passwords, of the API's tokens and of the dashboard's sessions.</summary>
internal interface IAccessStore
{
    /// <summary>Also puts the container into the fleet. False when it has a password already and that was not to be replaced.</summary>
    Task<bool> AddDeviceAsync(ContainerNumber container, byte[] hash, bool replace, DateTimeOffset now, CancellationToken cancellation);

    Task<byte[]?> FindDeviceAsync(ContainerNumber container, CancellationToken cancellation);

    Task AddTokenAsync(byte[] hash, Role role, DateTimeOffset now, CancellationToken cancellation);

    Task<Role?> FindTokenAsync(byte[] hash, CancellationToken cancellation);

    /// <summary>Also forgets the sessions that have expired by <paramref name="now"/>.</summary>
    Task AddSessionAsync(byte[] hash, byte[] tokenHash, DateTimeOffset now, DateTimeOffset expires, CancellationToken cancellation);

    /// <summary>The role of the token that opened the session; null once the session has expired.</summary>
    Task<Role?> FindSessionAsync(byte[] hash, DateTimeOffset now, CancellationToken cancellation);

    Task RemoveSessionAsync(byte[] hash, CancellationToken cancellation);
}
