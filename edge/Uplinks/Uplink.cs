using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Threading.Channels;
using Microsoft.Extensions.Logging;
using Polly;
using Polly.Retry;
using Reefer.Edge.Clocks;
using Reefer.Edge.Outboxes;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using ContainerNumber = Reefer.Telemetry.Samples.ContainerNumber;

namespace Reefer.Edge.Uplinks;

/// <summary>Keeps a connection to the broker for as long as the agent runs, and carries the outbox and the settings over it.</summary>
internal sealed partial class Uplink : IAsyncDisposable
{
    // Control empties the queue of settings every second. If one overflows all the same, the newest messages are those that count.
    private static readonly BoundedChannelOptions NewestKept = new(64) { FullMode = BoundedChannelFullMode.DropOldest };

    // A connection that ends sooner, as when two gateways share a number, does not reset the backoff.
    private static readonly TimeSpan ProvenAfter = TimeSpan.FromMinutes(1);

    private readonly Channel<byte[]> _desired = Channel.CreateBounded<byte[]>(NewestKept);
    private readonly Channel<Reported> _answers = Channel.CreateBounded<Reported>(NewestKept);
    private readonly ContainerNumber _container;
    private readonly UplinkOptions _options;
    private readonly Func<Reported?> _lastAnswer;
    private readonly TimeProvider _clock;
    private readonly ILogger _logger;
    private readonly MeteredSockets _sockets;
    private readonly ByteBudget _budget;
    private readonly Courier _courier;
    private readonly Signal _changed = new();
    private readonly CancellationTokenSource _stop = new();
    private Task? _running;
    private volatile bool _connected;
    private string? _loggedProblem;

    /// <param name="lastAnswer">Repeated on each connection, as it may have been lost and its question may have expired.</param>
    public Uplink(
        ContainerNumber container,
        UplinkOptions options,
        Outbox outbox,
        UnitClock unitClock,
        Func<Reported?> lastAnswer,
        TimeProvider clock,
        ILogger logger)
    {
        (_container, _options, _lastAnswer, _clock, _logger) = (container, options, lastAnswer, clock, logger);
        _sockets = new MeteredSockets(options, unitClock);
        _budget = new ByteBudget(options.BytesPerDay, () => _sockets.BytesSent + _sockets.BytesReceived, clock);
        _courier = new Courier(outbox, _budget, unitClock, options.AckTimeout, clock, logger);
    }

    /// <summary>Connected and subscribed.</summary>
    public bool IsConnected => _connected;

    public long BytesSent => _sockets.BytesSent;

    public long BytesReceived => _sockets.BytesReceived;

    public void Start() => _running ??= Task.Run(() => RunAsync(_stop.Token));

    /// <summary>Says that the outbox has something new to send.</summary>
    public void Wake() => _changed.Raise();

    public bool TryTakeDesired([NotNullWhen(true)] out byte[]? payload) => _desired.Reader.TryRead(out payload);

    public void Report(Reported answer)
    {
        _answers.Writer.TryWrite(answer);
        _changed.Raise();
    }

    public async Task SettledAsync(CancellationToken cancellation)
    {
        for (var changed = _changed.Next; !_connected || _courier.HasWork; changed = _changed.Next)
        {
            ObjectDisposedException.ThrowIf(_stop.IsCancellationRequested, this);
            await changed.WaitAsync(cancellation);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        _changed.Raise();
        await (_running ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
    }

    [LoggerMessage(LogLevel.Information, "Connected to {Broker}.")]
    private static partial void LogConnected(ILogger logger, UplinkOptions broker);

    [LoggerMessage(LogLevel.Warning, "No link to {Broker}. {Problem} Samples are kept, and the agent keeps trying.")]
    private static partial void LogNoLink(ILogger logger, UplinkOptions broker, string problem);

    private async Task RunAsync(CancellationToken stop)
    {
        var backoff = new ResiliencePipelineBuilder { TimeProvider = _clock }.AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = attempt => ValueTask.FromResult(attempt.Outcome.Exception is not null && !stop.IsCancellationRequested),
            MaxRetryAttempts = int.MaxValue,
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
            Delay = _options.FirstRetry,

            // Polly adds no jitter at the ceiling, so each unit has a ceiling of its own.
            MaxDelay = _options.LongestRetry * (1 - (Random.Shared.NextDouble() / 2)),
        }).Build();
        while (!stop.IsCancellationRequested)
        {
            await backoff.ExecuteAsync(ConnectAndCarryAsync, stop);

            // When a broker restarts, a whole fleet loses it in the same instant.
            await Task.Delay(_options.FirstRetry * Random.Shared.NextDouble(), _clock, stop);
        }
    }

    // Returns when a proven connection has ended, and throws for any other.
    private async ValueTask ConnectAndCarryAsync(CancellationToken stop)
    {
        while (_budget.Until(ByteBudget.ForConnecting) is { Ticks: > 0 } pause)
        {
            await Task.Delay(pause, _clock, stop);
        }

        using var connection = new BrokerConnection(_container, _options, _clock);
        long? openedAt = null;
        try
        {
            await connection.OpenAsync(_sockets, Receive, _changed.Raise, stop);
            openedAt = _clock.GetTimestamp();
            LogConnected(_logger, _options);
            _loggedProblem = null;
            _courier.Reconnected();
            if (_lastAnswer() is { } answer)
            {
                Report(answer);
            }

            SetConnected(true);
            await CarryAsync(connection, stop);
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            await connection.CloseAsync();
        }
        catch (Exception problem)
        {
            LogOnce(problem);
            if (openedAt is not { } since || _clock.GetElapsedTime(since) < ProvenAfter)
            {
                throw;
            }
        }
        finally
        {
            SetConnected(false);
        }
    }

    private async Task CarryAsync(BrokerConnection connection, CancellationToken stop)
    {
        while (true)
        {
            var changed = _changed.Next;
            stop.ThrowIfCancellationRequested();
            connection.ThrowIfLost();
            if (_budget.Until(ByteBudget.ForStaying) > TimeSpan.Zero)
            {
                throw new IOException("Its budget of bytes is used up for the next few hours.");
            }

            if (_answers.Reader.TryRead(out var answer))
            {
                await connection.PublishAsync(Topics.Reported, JsonSerializer.SerializeToUtf8Bytes(answer, Json.Options), stop);
            }
            else if (_courier.Due(out var wait) is { } batch)
            {
                await connection.PublishAsync(batch.Topic, batch.Payload, stop);
            }
            else
            {
                await changed.WaitAsync(wait, _clock, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private void Receive(string topic, byte[] payload)
    {
        if (topic == Topics.Ack)
        {
            _courier.Acknowledged(payload);
            _changed.Raise();
        }
        else if (topic == Topics.Desired && payload.Length > 0)
        {
            // An empty payload only clears the retained message.
            _desired.Writer.TryWrite(payload);
        }
    }

    private void SetConnected(bool connected)
    {
        _connected = connected;
        _changed.Raise();
    }

    // Weeks at sea without a link are one line in the log.
    private void LogOnce(Exception problem)
    {
        var text = (problem is IOException ? problem : problem.GetBaseException()).Message.TrimEnd('.') + ".";
        if (text != _loggedProblem)
        {
            _loggedProblem = text;
            LogNoLink(_logger, _options, text);
        }
    }
}
