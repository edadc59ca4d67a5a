using Reefer.Cloud.Core.Records;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Access;

/// <summary>The units that may sign in to our own broker.</summary>
internal sealed class Devices(IStore store, TimeProvider wallClock)
{
    private readonly RecordKind<Device> _devices = new(store.Records, "device");

    public Withdrawals Withdrawals { get; } = new(store.Records, wallClock);

    /// <exception cref="BadInputException">The container has a password or is revoked, and that was not to be replaced.</exception>
    public async Task<DeviceCredentials> AddAsync(ContainerNumber container, bool replace, CancellationToken cancellation)
    {
        var credentials = DeviceCredentials.New(container);
        return await TryAddAsync(container, credentials.Password, replace, cancellation) ? credentials
            : await FindAsync(container, cancellation) is { Hash: null } ? throw new BadInputException(
                $"{container} has been revoked. Pass --replace to let it in again, with a new password.")
            : throw new BadInputException(
                $"{container} has a password already. Pass --replace to issue a new one; the unit cannot sign in until it is given that.");
    }

    /// <summary>Also puts the container into the fleet.</summary>
    /// <returns>False when it has a password or is revoked, and that was not to be replaced.</returns>
    public async Task<bool> TryAddAsync(ContainerNumber container, string password, bool replace, CancellationToken cancellation)
    {
        if (await store.Containers.FindAsync(container, cancellation) is null)
        {
            await store.Containers.SetOnlineAsync(container, false, cancellation);
        }

        var device = new Device(Secrets.Hash(password), wallClock.GetUtcNow(), null);
        if (await _devices.InsertAsync("", container.Value, device, cancellation) is not null)
        {
            return true;
        }

        if (replace)
        {
            await WithdrawAsync(container, old => device with { Revoked = old?.Revoked }, cancellation);
        }

        return replace;
    }

    /// <summary>Shuts out its password and its certificates. Its samples stay, and so does its place in the fleet.</summary>
    /// <returns>Null if the container is not in the fleet.</returns>
    public async Task<ListedDevice?> RevokeAsync(ContainerNumber container, CancellationToken cancellation)
    {
        Device Revoked(Device? old) => old is { Hash: null } ? old : new Device(null, old?.Issued, wallClock.GetUtcNow());
        if (await store.Containers.FindAsync(container, cancellation) is null)
        {
            return null;
        }

        var device = await WithdrawAsync(container, Revoked, cancellation);
        await store.Containers.SetOnlineAsync(container, false, CancellationToken.None);
        return device.Listed(container.Value);
    }

    public async Task<Device?> FindAsync(ContainerNumber container, CancellationToken cancellation) =>
        (await _devices.FindAsync("", container.Value, cancellation))?.Value;

    /// <summary>In the order of their numbers.</summary>
    public async Task<IReadOnlyList<ListedDevice>> ListAsync(string? afterContainer, int limit, CancellationToken cancellation) =>
        [.. (await _devices.ListAsync("", KeyRange.All.After(afterContainer), limit, cancellation))
            .Select(one => one.Value.Listed(one.Key))];

    // The note comes second, or a server could act on it and still find the old password. Once begun, neither is called off.
    private async Task<Device> WithdrawAsync(ContainerNumber container, Func<Device?, Device> change, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var device = await _devices.UpdateAsync("", container.Value, change, CancellationToken.None);
        await Withdrawals.NoteAsync(container, CancellationToken.None);
        return device!;
    }
}
