using System.Net;

namespace Reefer.Cloud.Server.Limits;

/// <summary>
/// Slows those who keep showing a wrong token or device password. It is asked only after a secret has proved wrong, so the right one is
/// never held up, even from the same address. Such secrets cannot be guessed; this spares the store and the log.
/// </summary>
internal sealed class Guesses(TimeProvider wallClock)
{
    public const int Free = 20;

    // Each holds a socket.
    private const int MostHeld = 256;

    private readonly Allowances<string> _failures = new(wallClock, Free, TimeSpan.FromSeconds(3));
    private int _held;

    public static TimeSpan Hold { get; } = TimeSpan.FromSeconds(2);

    /// <summary>Completes when the refusal may be sent.</summary>
    /// <returns>Whether the source was within its limit.</returns>
    public async Task<bool> FailAsync(IPAddress? source, CancellationToken cancellation)
    {
        if (_failures.TryTake(Source.Of(source)) == TimeSpan.Zero)
        {
            return true;
        }

        if (Interlocked.Increment(ref _held) <= MostHeld)
        {
            await Task.Delay(Hold, wallClock, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        Interlocked.Decrement(ref _held);
        return false;
    }
}
