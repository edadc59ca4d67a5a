using System.Runtime.InteropServices;

namespace Reefer.Edge.Hosting;

/// <summary>
/// Turns SIGINT and SIGTERM into a clean stop of a service. System.CommandLine listens for them only once a command has first had to wait,
/// and by then a service may have said that it is ready.
/// </summary>
internal static class StopSignals
{
    public static async Task<T> HeedAsync<T>(Func<CancellationToken, Task<T>> service, CancellationToken stop)
    {
        // Not disposed, since a signal may still be on its way when the service has ended.
        var signalled = new CancellationTokenSource();
        void Heed(PosixSignalContext signal)
        {
            signal.Cancel = true;
            _ = signalled.CancelAsync();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Heed);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Heed);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stop, signalled.Token);
        return await service(either.Token);
    }
}
