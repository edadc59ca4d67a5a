using Microsoft.AspNetCore.Http;
using Reefer.Cloud.Server.Http.Access;

namespace Reefer.Cloud.Server.Http;

/// <summary>Lets only a few requests at a time fill a core, the memory or the temporary folder. The others wait their turn.</summary>
/// <param name="what">In the plural, for the message.</param>
internal sealed class HeavyWork(int atOnce, string what) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly SemaphoreSlim _turns = new(atOnce);

    /// <exception cref="ProblemException">Its turn did not come.</exception>
    public async Task<T> RunAsync<T>(HttpContext context, Func<Task<T>> work)
    {
        if (!await _turns.WaitAsync(Patience, context.RequestAborted))
        {
            throw context.TooMany($"The server is busy with {atOnce} other {what}.", Patience / 2);
        }

        try
        {
            return await work();
        }
        finally
        {
            _turns.Release();
        }
    }

    public void Dispose() => _turns.Dispose();
}
