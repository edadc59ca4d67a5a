using Reefer.Cloud.Core.Records;

namespace Reefer.Cloud.Core.Access;

/// <summary>
/// The dashboard's sessions, each under its secret's hash. One has no rights of its own: each use asks its token or user.
/// </summary>
internal sealed class Sessions(IRecordStore store, Tokens tokens, Users users, TimeProvider wallClock)
{
    private const int SweptAtOnce = 32;

    private readonly RecordKind<Session> _sessions = new(store, "session");

    public static TimeSpan Life { get; } = TimeSpan.FromHours(12);

    /// <returns>The secret of the new session.</returns>
    public Task<string> OpenForTokenAsync(string token, CancellationToken cancellation) =>
        OpenAsync(new Session(wallClock.GetUtcNow() + Life) { Token = Secrets.Hash(token) }, cancellation);

    /// <inheritdoc cref="OpenForTokenAsync"/>
    public Task<string> OpenAsync(User user, CancellationToken cancellation) =>
        OpenAsync(new Session(wallClock.GetUtcNow() + Life) { User = user.Name, Stamp = user.Stamp }, cancellation);

    /// <summary>Null for a session that is not known or has ended.</summary>
    public async Task<Caller?> CallerOfAsync(string secret, CancellationToken cancellation) =>
        (await _sessions.FindAsync("", Secrets.Hash(secret), cancellation))?.Value switch
        {
            { Expires: var end } when end <= wallClock.GetUtcNow() => null,
            { Token: { } hash } => await tokens.CallerOfHashAsync(hash, cancellation),
            { User: { } name, Stamp: var stamp } =>
                await users.FindAsync(name, cancellation) is { Revoked: null } user && user.Stamp == stamp ? user.AsCaller() : null,
            _ => null,
        };

    public Task CloseAsync(string secret, CancellationToken cancellation) =>
        _sessions.DeleteAsync("", Secrets.Hash(secret), null, cancellation);

    // Hashes are random, so clearing out the neighbours of each new session keeps the expired ones a small share of all.
    private async Task<string> OpenAsync(Session session, CancellationToken cancellation)
    {
        var secret = Secrets.New();
        var hash = Secrets.Hash(secret);
        var neighbours = await _sessions.ListAsync("", KeyRange.All.After(hash), SweptAtOnce, cancellation);
        var now = wallClock.GetUtcNow();
        await Task.WhenAll(neighbours.Where(one => one.Value.Expires <= now)
            .Select(Task (one) => _sessions.DeleteAsync("", one.Key, null, cancellation))
            .Append(_sessions.InsertAsync("", hash, session, cancellation)));
        return secret;
    }

    private sealed record Session(DateTimeOffset Expires)
    {
        /// <summary>The hash of the token that opened it.</summary>
        public string? Token { get; init; }

        public string? User { get; init; }

        public string? Stamp { get; init; }
    }
}
