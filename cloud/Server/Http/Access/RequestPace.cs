using Microsoft.AspNetCore.Http;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Server.Limits;

namespace Reefer.Cloud.Server.Http.Access;

/// <summary>
/// Keeps each caller to a rate by making requests wait. Only one with hundreds waiting at once is refused, which cannot happen to a
/// script that waits for its answers.
/// </summary>
internal sealed class RequestPace(TimeProvider wallClock)
{
    public const int Burst = 5000, MostWaiting = 500;

    private readonly Allowances<string> _requests = new(wallClock, Burst, Interval);

    public static TimeSpan Interval { get; } = TimeSpan.FromMilliseconds(2);

    /// <exception cref="ProblemException">Too many of the caller's requests are waiting.</exception>
    public Task WaitAsync(Caller caller, HttpContext context)
    {
        var wait = _requests.Reserve(caller.Id);
        if (wait > Interval * MostWaiting)
        {
            _requests.Return(caller.Id);
            throw context.TooMany($"{MostWaiting} of your requests are waiting for their turn.", wait);
        }

        return Task.Delay(wait, wallClock, context.RequestAborted);
    }
}
