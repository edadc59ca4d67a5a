using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Audit;
using Reefer.Cloud.Server.Limits;

namespace Reefer.Cloud.Server.Http.Access;

/// <summary>
/// Checks people's passwords, which can be guessed. So an attempt beyond the limits is not checked at all. Each counts as failed until it
/// has succeeded, so that attempts in parallel gain nothing.
/// </summary>
internal sealed class PasswordChecks(Credentials credentials, TimeProvider wallClock) : IDisposable
{
    public const int OfOneAtOnePlace = 5, OfOne = 20, AtOnePlace = 30;

    private readonly Allowances<string> _ofOneAtOnePlace = new(wallClock, OfOneAtOnePlace, TimeSpan.FromMinutes(5));
    private readonly Allowances<string> _ofOne = new(wallClock, OfOne, TimeSpan.FromMinutes(2));
    private readonly Allowances<string> _atOnePlace = new(wallClock, AtOnePlace, TimeSpan.FromSeconds(20));

    // A check keeps a core busy, and ingest needs the others. Known browsers have a line of their own.
    private readonly ConcurrencyLimiter _strangers = OneAtATime(), _known = OneAtATime();

    /// <returns>Null if the name or the password is wrong, or the user is revoked.</returns>
    /// <exception cref="ProblemException">Too many attempts have failed.</exception>
    public async Task<User?> CheckAsync(HttpContext context, string name, string password)
    {
        var user = await credentials.Users.FindAsync(name, context.RequestAborted);
        var browser = user is null ? null : KnownBrowser.Find(context.Request, user);
        var (one, place) = (Secrets.Hash(Users.Plain(name)), Source.Of(context.Connection.RemoteIpAddress));
        List<(Allowances<string> Limit, string Key)> counts = browser is null
            ? [(_ofOneAtOnePlace, $"{one} {place}"), (_atOnePlace, place), (_ofOne, one)]
            : [(_ofOneAtOnePlace, $"{one} browser {browser}")];
        Count(context, counts);

        using (var turn = await (browser is null ? _strangers : _known).AcquireAsync(1, context.RequestAborted))
        {
            if (!turn.IsAcquired)
            {
                Uncount(counts);
                throw context.TooMany("Too many sign-ins are waiting.", TimeSpan.FromSeconds(5));
            }

            if ((user?.Password ?? PasswordHash.None).Matches(password) && user is { Revoked: null })
            {
                Uncount(counts);
                return user;
            }
        }

        // A name that is nobody's is not recorded: it may be a password in the wrong field.
        var reason = user is null ? "There is no such user." : user.Revoked is null ? "The password is wrong." : "The user is revoked.";
        var attempt = new Change(SessionRoutes.SignIn, user?.AsCaller().Id);
        await credentials.Audit.NoteAsync(context.ActorOf(null), attempt, Outcome.Refused, reason, CancellationToken.None);
        return null;
    }

    public void Dispose()
    {
        _strangers.Dispose();
        _known.Dispose();
    }

    private static ConcurrencyLimiter OneAtATime() => new(new ConcurrencyLimiterOptions { PermitLimit = 1, QueueLimit = 32 });

    private static void Count(HttpContext context, List<(Allowances<string> Limit, string Key)> counts)
    {
        foreach (var (index, (limit, key)) in counts.Index())
        {
            if (limit.TryTake(key) is { Ticks: > 0 } wait)
            {
                Uncount(counts[..index]);
                throw context.TooMany("Too many sign-ins have failed.", wait);
            }
        }
    }

    private static void Uncount(List<(Allowances<string> Limit, string Key)> counts) => counts.ForEach(one => one.Limit.Return(one.Key));
}
