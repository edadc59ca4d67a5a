using System.Security.Cryptography;
using System.Text;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Access;

/// <summary>Issues secrets and checks them. Every check reads the store, so what another process has added counts at once.</summary>
/// <param name="wallClock">The real time, even where the fleet runs on an accelerated one.</param>
internal sealed class Credentials(IAccessStore store, TimeProvider wallClock)
{
    public static TimeSpan SessionLife { get; } = TimeSpan.FromHours(12);

    /// <exception cref="BadInputException">The container has a password, and it was not to be replaced.</exception>
    public async Task<DeviceCredentials> AddDeviceAsync(ContainerNumber container, bool replace, CancellationToken cancellation)
    {
        var password = NewSecret();
        return await store.AddDeviceAsync(container, Hash(password), replace, wallClock.GetUtcNow(), cancellation)
            ? new DeviceCredentials(container.Value, container.Value, password)
            : throw new BadInputException(
                $"{container} has a password already. Pass --replace to issue a new one; the unit cannot sign in until it is given that.");
    }

    public async Task<bool> IsPasswordAsync(ContainerNumber container, string password, CancellationToken cancellation) =>
        await store.FindDeviceAsync(container, cancellation) is { } hash && CryptographicOperations.FixedTimeEquals(hash, Hash(password));

    public async Task<string> AddTokenAsync(Role role, CancellationToken cancellation)
    {
        var token = NewSecret();
        await store.AddTokenAsync(Hash(token), role, wallClock.GetUtcNow(), cancellation);
        return token;
    }

    public Task<Role?> RoleOfTokenAsync(string token, CancellationToken cancellation) => store.FindTokenAsync(Hash(token), cancellation);

    /// <summary>The secret of a new session; null when the token is not known.</summary>
    public async Task<string?> OpenSessionAsync(string token, CancellationToken cancellation)
    {
        if (await RoleOfTokenAsync(token, cancellation) is null)
        {
            return null;
        }

        var session = NewSecret();
        var now = wallClock.GetUtcNow();
        await store.AddSessionAsync(Hash(session), Hash(token), now, now + SessionLife, cancellation);
        return session;
    }

    public Task<Role?> RoleOfSessionAsync(string session, CancellationToken cancellation) =>
        store.FindSessionAsync(Hash(session), wallClock.GetUtcNow(), cancellation);

    public Task CloseSessionAsync(string session, CancellationToken cancellation) => store.RemoveSessionAsync(Hash(session), cancellation);

    // Hexadecimal needs no quoting in a shell, a URL or a JSON file, and cannot be taken for an option.
    private static string NewSecret() => RandomNumberGenerator.GetHexString(40, lowercase: true);

    // 160 random bits cannot be guessed, so they need neither salt nor a slow hash, which would stall a fleet that reconnects at once.
    private static byte[] Hash(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));
}
