using Reefer.Cloud.Core.Records;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Access;

/// <summary>The API's tokens, each under its hash. A token's id is the start of that hash, so whoever holds one can work it out.</summary>
internal sealed class Tokens(IRecordStore store, TimeProvider wallClock)
{
    private const int IdLength = 12, LongestName = 100;

    private readonly RecordKind<Token> _tokens = new(store, "token");

    /// <exception cref="BadInputException">The name cannot be used, or the token would have expired already.</exception>
    public async Task<IssuedToken> AddAsync(Grant grant, string? name, DateTimeOffset? expires, CancellationToken cancellation)
    {
        var token = new Token(grant, Label.Of("A token's name", name, LongestName), wallClock.GetUtcNow(), expires);
        if (expires <= token.Issued)
        {
            throw new BadInputException($"The token would expire at {IsoTime.Format(expires.Value)}, which has passed. Give a later time.");
        }

        while (true)
        {
            var secret = Secrets.New();
            var hash = Secrets.Hash(secret);
            if (await FindAsync(hash[..IdLength], cancellation) is null)
            {
                await _tokens.InsertAsync("", hash, token, cancellation);
                return new IssuedToken(secret, grant.Role, hash[..IdLength], token.Name, grant.Customer, expires);
            }
        }
    }

    /// <summary>Null for a token that is not known, has been revoked or has expired.</summary>
    public async Task<Caller?> CallerOfHashAsync(string hash, CancellationToken cancellation) =>
        await _tokens.FindAsync("", hash, cancellation) is { Value: var token } && !(token.Expires <= wallClock.GetUtcNow())
            ? new Caller(Caller.IdOfToken(hash[..IdLength]), token.Name, token.Grant)
            : null;

    /// <summary>In the order of their ids.</summary>
    public async Task<IReadOnlyList<ListedToken>> ListAsync(string? afterId, int limit, CancellationToken cancellation)
    {
        // No digit of a hash sorts after a g.
        var range = KeyRange.All.After(afterId is null ? null : afterId + 'g');
        return [.. (await _tokens.ListAsync("", range, limit, cancellation)).Select(Listed)];
    }

    /// <summary>The id that a text stands for, which may be an id or a whole token; null if it is neither.</summary>
    public static string? IdOf(string text) =>
        !text.All(char.IsAsciiHexDigit) || text.Length < IdLength ? null
        : text.Length == IdLength ? text.ToLowerInvariant()
        : Secrets.Hash(text)[..IdLength];

    /// <summary>The sessions that it opened end with it.</summary>
    /// <returns>Null if there is no such token.</returns>
    public async Task<ListedToken?> RevokeAsync(string id, CancellationToken cancellation) =>
        await FindAsync(id, cancellation) is { } found && await _tokens.DeleteAsync("", found.Key, null, cancellation)
            ? Listed(found)
            : null;

    private static ListedToken Listed(Stored<Token> stored) => new(
        stored.Key[..IdLength],
        stored.Value.Name,
        stored.Value.Grant.Role,
        stored.Value.Grant.Customer,
        stored.Value.Issued,
        stored.Value.Expires);

    private async Task<Stored<Token>?> FindAsync(string id, CancellationToken cancellation) =>
        IdOf(id) == id && await _tokens.ListAsync("", KeyRange.Prefix(id), 1, cancellation) is [var found] ? found : null;

    private sealed record Token(Grant Grant, string? Name, DateTimeOffset Issued, DateTimeOffset? Expires);
}

/// <summary>A token that has just been made. Its secret exists only here.</summary>
internal sealed record IssuedToken(string Token, Role Role, string Id, string? Name, string? Customer, DateTimeOffset? Expires);

internal sealed record ListedToken(string Id, string? Name, Role Role, string? Customer, DateTimeOffset Issued, DateTimeOffset? Expires);
