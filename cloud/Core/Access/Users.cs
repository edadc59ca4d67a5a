using Reefer.Cloud.Core.Records;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Access;

/// <summary>People's accounts. None is ever deleted, so that a name in the audit trail always means the same account.</summary>
internal sealed class Users(IRecordStore store, TimeProvider wallClock)
{
    private const int LongestName = 100;

    // No name that can be added has a colon, so a provider cannot claim a local account.
    private const string ProviderPrefix = "oidc:";

    private readonly RecordKind<User> _users = new(store, "user");

    /// <summary>A name as it is kept.</summary>
    public static string Plain(string name) => name.Trim().ToLowerInvariant();

    /// <returns>Null if the name is taken.</returns>
    /// <exception cref="BadInputException">The name or the password cannot be used.</exception>
    public async Task<User?> AddAsync(string name, Grant grant, string password, CancellationToken cancellation)
    {
        var plain = Plain(name);
        if (plain.Length is 0 or > LongestName
            || !char.IsAsciiLetterOrDigit(plain[0])
            || !plain.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '_' or '-' or '+' or '@'))
        {
            throw new BadInputException(
                $"{Quoted.Text(name)} cannot name a user. "
                + $"Give up to {LongestName} of a-z, 0-9 and . _ - + @, starting with a letter or digit.");
        }

        var user = new User(plain, grant, PasswordHash.Of(password), Secrets.New(), wallClock.GetUtcNow());
        return await _users.InsertAsync("", plain, user, cancellation) is null ? null : user;
    }

    public async Task<User?> FindAsync(string name, CancellationToken cancellation) =>
        (await _users.FindAsync("", Plain(name), cancellation))?.Value;

    /// <summary>In the order of their names.</summary>
    public async Task<IReadOnlyList<ListedUser>> ListAsync(string? afterName, int limit, CancellationToken cancellation) =>
        [.. (await _users.ListAsync("", KeyRange.All.After(afterName), limit, cancellation)).Select(user => user.Value.Listed())];

    /// <summary>A new role counts from the next request. A new password, or a revocation, ends the user's sessions.</summary>
    /// <returns>Null if there is no such user.</returns>
    /// <exception cref="BadInputException">The change is empty, or cannot be made.</exception>
    public Task<User?> ChangeAsync(string name, UserChange change, CancellationToken cancellation)
    {
        if (change == new UserChange())
        {
            throw new BadInputException("Nothing is to be changed. Give a role, a customer or a password, or restore the user.");
        }

        var password = change.Password is null ? null : PasswordHash.Of(change.Password);
        return _users.UpdateAsync("", Plain(name), user => user is null ? null : Changed(user, change, password), cancellation);
    }

    /// <summary>
    /// Keeps what the provider has just said of someone. They are known by its name and their subject, which never change.
    /// </summary>
    /// <returns>Null if they have been revoked here.</returns>
    public Task<User?> AdmitAsync(string issuer, string subject, string? displayName, Grant grant, CancellationToken cancellation)
    {
        var name = NameAt(issuer, subject);
        var shown = displayName is null ? null : string.Concat(displayName.Where(c => !char.IsControl(c)).Take(LongestName));
        User? Admitted(User? known) => known?.Revoked is not null
            ? null
            : (known ?? new User(name, grant, null, Secrets.New(), wallClock.GetUtcNow())) with { Grant = grant, DisplayName = shown };
        return _users.UpdateAsync("", name, Admitted, cancellation);
    }

    /// <summary>Ends the sessions of someone to whom the provider no longer gives a role.</summary>
    public Task DismissAsync(string issuer, string subject, CancellationToken cancellation) =>
        _users.UpdateAsync("", NameAt(issuer, subject), user => user is null ? null : user with { Stamp = Secrets.New() }, cancellation);

    private static string NameAt(string issuer, string subject) => ProviderPrefix + Secrets.Hash($"{issuer}\n{subject}")[..32];

    private User Changed(User user, UserChange change, PasswordHash? password)
    {
        if (user.Password is null && change with { Revoked = null } != new UserChange())
        {
            throw new BadInputException($"{user.Name} signs in at the provider. Change their role or password there.");
        }

        var role = change.Role ?? user.Grant.Role;
        return user with
        {
            Grant = Grant.Of(role, change.Customer ?? (role == Role.Customer ? user.Grant.Customer : null)),
            Password = password ?? user.Password,
            Stamp = password is not null || change.Revoked == true ? Secrets.New() : user.Stamp,
            Revoked = change.Revoked switch { true => user.Revoked ?? wallClock.GetUtcNow(), false => null, null => user.Revoked },
        };
    }
}
