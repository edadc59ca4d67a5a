using System.Text.Json;
using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core.Forecasts;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;

namespace Reefer.Cloud.Core.Settings;

/// <summary>
/// Sends orders and forecasts, and keeps the units' answers. A message is stored before it is sent. The host makes one container's
/// calls one at a time, so that the message that the broker retains is the newest; only <see cref="PrepareForecastAsync"/> needs no turn.
/// </summary>
/// <param name="forecasts">For after a batch; null where a <see cref="ForecastJob"/> sends them.</param>
internal sealed partial class DesiredHandler(
    IStore store, IDownlink downlink, IForecastSource? forecasts, TimeProvider clock, ShoreMetrics metrics, ILogger<DesiredHandler> logger)
{
    private const int LongestReason = 500;

    /// <summary>Stores all that the change asks for, and sends the most urgent request that is pending.</summary>
    /// <exception cref="BadInputException">No reefer may be asked this.</exception>
    public async Task<DesiredState> AskAsync(ContainerNumber container, DesiredChange change, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var orders = change.Orders(now);
        var before = await store.Desired.ReadAsync(container, cancellation);
        if (before.Profile is { } profile && change.Tuning?.ProblemFor(profile) is { } misfit)
        {
            throw new BadInputException(misfit);
        }

        var after = (await store.Desired.UpdateAsync(container, state => state.WithOrders(orders, now), cancellation))!;
        if (after.OfferAt(now) is { } message && message.Version != before.OfferAt(now)?.Version)
        {
            await downlink.SendDesiredAsync(container, message, cancellation);
        }

        foreach (var asked in orders.Select(Describe))
        {
            LogAsked(container, asked);
        }

        return after;
    }

    /// <summary>A rollout's order. It is given only if the state at that moment still passes <paramref name="when"/>.</summary>
    /// <param name="life">Null for that of any order.</param>
    public async Task TuneAsync(
        ContainerNumber container, ControlTuning tuning, TimeSpan? life, Func<DesiredState, bool> when, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var order = new DesiredChange { Tuning = tuning }.Orders(now)[0];
        order = order with { Expires = (now + life) ?? order.Expires };
        var after = await store.Desired.UpdateAsync(container, state => when(state) ? state.WithOrders([order], now) : null, cancellation);
        if (after?.OfferAt(now) is { } message)
        {
            await downlink.SendDesiredAsync(container, message, cancellation);
        }
    }

    /// <summary>The container's next forecast, if one is due and the source has one. A source may be slow.</summary>
    public async Task<Forecast?> PrepareForecastAsync(ContainerNumber container, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        if (forecasts is null
            || !(await store.Desired.ReadAsync(container, cancellation)).WantsForecast(now)
            || await store.Containers.FindAsync(container, cancellation) is not { Latest: { } newest })
        {
            return null;
        }

        var forecast = await forecasts.ForecastAsync(container, newest, now, cancellation);
        return forecast?.Problem() is { } problem ? throw new InvalidOperationException(problem) : forecast;
    }

    /// <summary>Sends nothing if a set point has come in since the forecast was prepared.</summary>
    public async Task SendForecastAsync(ContainerNumber container, Forecast forecast, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var changed = await store.Desired.UpdateAsync(
            container, state => state.WantsForecast(now) ? state.WithForecast(forecast, now) : null, cancellation);
        if (changed?.Forecast is { } request)
        {
            await downlink.SendDesiredAsync(container, request.Message, cancellation);
            metrics.ForecastsSent.Add(1);
        }
    }

    /// <summary>Gives a broker that forgets its retained messages the container's newest, unless that has expired or was refused.</summary>
    public async Task RestoreRetainedAsync(ContainerNumber container, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var state = await store.Desired.ReadAsync(container, cancellation);
        if (state.WithNextSent(now) is not null)
        {
            state = await store.Desired.UpdateAsync(container, current => current.WithNextSent(now), cancellation) ?? state;
        }

        await downlink.RetainDesiredAsync(container, state.OfferAt(now), cancellation);
    }

    public async Task HandleReportedAsync(ContainerNumber container, ReadOnlyMemory<byte> payload, CancellationToken cancellation)
    {
        if (Read(payload.Span) is not { } answer)
        {
            metrics.PayloadsUnreadable.Add(1);
            LogUnreadable(container);
            return;
        }

        var answered = await store.Desired.UpdateAsync(container, state => state.WithAnswer(answer), cancellation);
        if (answered is not null && !answer.Applied)
        {
            LogRefused(container, answer.Version, Quoted.Text(answer.Reason));
        }

        var now = clock.GetUtcNow();
        if (answered?.WithNextSent(now) is not null
            && (await store.Desired.UpdateAsync(container, state => state.WithNextSent(now), cancellation))?.OfferAt(now) is { } next)
        {
            await downlink.SendDesiredAsync(container, next, cancellation);
        }
    }

    private static string Describe(Desired order) => order switch
    {
        { SetpointC: { } celsius } => FormattableString.Invariant($"a set point of {celsius} °C"),
        { Program.Kind: var kind } => $"a {kind} program",
        { Zones: { } zones } => string.Join(", ", zones.Select(zone => zone.Describe())),
        { SelfTest.Parts: var parts } => $"a self-test of {string.Join(", ", parts)}",
        { PowerCuts.Count: var cuts } => $"planning around {cuts} power cuts",
        { Tuning: { } tuning } => $"a tuning of {tuning.Describe()}",
        _ => $"planning on {order.Prices?.PerKwh.Count} prices",
    };

    private static Reported? Read(ReadOnlySpan<byte> payload)
    {
        try
        {
            var answer = JsonSerializer.Deserialize<Reported>(JsonText.WithoutByteOrderMark(payload), Json.Options);
            if (answer is { Tuning: { Reason.Length: > LongestReason } report })
            {
                answer = answer with { Tuning = report with { Reason = report.Reason[..LongestReason] } };
            }

            return answer is { Reason.Length: > LongestReason } ? answer with { Reason = answer.Reason[..LongestReason] } : answer;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    [LoggerMessage(LogLevel.Information, "{Container}: Asked for {Asked}.")]
    private partial void LogAsked(ContainerNumber container, string asked);

    [LoggerMessage(LogLevel.Warning, "{Container}: The unit refused version {Version} of desired: {Reason}")]
    private partial void LogRefused(ContainerNumber container, long version, string reason);

    [LoggerMessage(LogLevel.Warning, "{Container}, reported: The payload is ignored. It must be JSON with a version and applied.")]
    private partial void LogUnreadable(ContainerNumber container);
}
