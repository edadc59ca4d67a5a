namespace Reefer.Cloud.Server;

/// <summary>Takes a server's parts down, once and in the reverse of the order in which they came up, however far it got.</summary>
internal sealed class Shutdown
{
    private readonly Stack<Func<Task>> _steps = [];

    public void Runs(Func<Task> step) => _steps.Push(step);

    public T Disposes<T>(T part)
        where T : IDisposable
    {
        Runs(() =>
        {
            part.Dispose();
            return Task.CompletedTask;
        });
        return part;
    }

    public T Awaits<T>(T part)
        where T : IAsyncDisposable
    {
        Runs(() => part.DisposeAsync().AsTask());
        return part;
    }

    public async Task RunAsync()
    {
        if (_steps.TryPop(out var step))
        {
            try
            {
                await step();
            }
            finally
            {
                await RunAsync();
            }
        }
    }
}
