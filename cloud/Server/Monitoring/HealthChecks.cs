using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Server.Work;

namespace Reefer.Cloud.Server.Monitoring;

/// <summary>Whether the server can do its job. Anyone may ask, so the details of what is wrong are left to the log.</summary>
internal sealed partial class HealthChecks(IStore store, Dispatcher dispatcher, TimeProvider clock, ILogger<HealthChecks> logger)
{
    // However often it is asked, it costs the store one write in this time.
    private static readonly TimeSpan Trust = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly RecordKind<Probe> _probes = new(store.Records, "health-probe");
    private readonly Lock _gate = new();
    private Task<bool>? _probing;
    private long _probedAt;

    public async Task<IResult> AnswerAsync()
    {
        string?[] checks =
        [
            await CanWriteAsync() ? null : "store: It cannot be written, or took more than 5 s. Nothing is being acknowledged.",
            dispatcher.Downlink.IsConnected ? null : "broker: There is no link to it. Units keep their samples.",
            dispatcher.Handlers.Ingest.Clock.IsInDoubt ? "clock: Several units are more than an hour ahead of it. Set it, in UTC." : null,
        ];
        var problems = string.Concat(checks.OfType<string>().Select(problem => problem + '\n'));
        return problems == "" ? Results.Text("ok\n") : Results.Text(problems, statusCode: StatusCodes.Status503ServiceUnavailable);
    }

    private async Task<bool> CanWriteAsync()
    {
        Task<bool> probing;
        lock (_gate)
        {
            if (_probing is null || (_probing.IsCompleted && clock.GetElapsedTime(_probedAt) >= Trust))
            {
                (_probedAt, _probing) = (clock.GetTimestamp(), Task.Run(ProbeAsync));
            }

            probing = _probing;
        }

        await ((Task)probing.WaitAsync(Patience, TimeProvider.System)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return probing.IsCompletedSuccessfully && await probing;
    }

    private async Task<bool> ProbeAsync()
    {
        try
        {
            await _probes.UpdateAsync("", "last", _ => new Probe(clock.GetUtcNow()), CancellationToken.None);
            return true;
        }
        catch (Exception problem)
        {
            LogUnwritable(problem);
            return false;
        }
    }

    [LoggerMessage(LogLevel.Error, "The health check could not write to the store.")]
    private partial void LogUnwritable(Exception problem);

    private sealed record Probe(DateTimeOffset Time);
}
