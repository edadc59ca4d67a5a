using System.Text.Json;
using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core.Forecasts;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;

namespace Reefer.Cloud.Core.Settings;

/// <summary>
/// Sends set points and forecasts, and keeps the units' answers. A message is stored before it is sent. The host makes one container's
/// calls one at a time, so that the message that the broker retains is the newest; only <see cref="PrepareForecastAsync"/> needs no turn.
/// </summary>
internal sealed partial class DesiredHandler(
    IStore store, IDownlink downlink, IForecastSource forecasts, TimeProvider clock, ShoreMetrics metrics, ILogger<DesiredHandler> logger)
{
    private const int LongestReason = 500;

    /// <exception cref="BadInputException">No reefer may be given this set point.</exception>
    public async Task<DesiredState> SetSetpointAsync(ContainerNumber container, double setpointC, CancellationToken cancellation)
    {
        if (Setpoint.Problem(setpointC) is { } problem)
        {
            throw new BadInputException(problem);
        }

        var now = clock.GetUtcNow();
        var rounded = ChannelInfo.Of(Channel.SetpointC).Round(setpointC);
        var changed = (await store.Desired.UpdateAsync(container, state => state.WithSetpoint(rounded, now), cancellation))!;
        await downlink.SendDesiredAsync(container, changed.Setpoint!.Message, cancellation);
        LogSetpoint(container, rounded);
        return changed;
    }

    /// <summary>The container's next forecast, if one is due and the source has one. A source may be slow.</summary>
    public async Task<Forecast?> PrepareForecastAsync(ContainerNumber container, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        if (!(await store.Desired.ReadAsync(container, cancellation)).WantsForecast(now)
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
        var state = await store.Desired.ReadAsync(container, cancellation);
        await downlink.RetainDesiredAsync(container, state.OfferAt(clock.GetUtcNow()), cancellation);
    }

    public async Task HandleReportedAsync(ContainerNumber container, ReadOnlyMemory<byte> payload, CancellationToken cancellation)
    {
        if (Read(payload.Span) is not { } answer)
        {
            metrics.PayloadsUnreadable.Add(1);
            LogUnreadable(container);
        }
        else if (await store.Desired.UpdateAsync(container, state => state.WithAnswer(answer), cancellation) is not null && !answer.Applied)
        {
            LogRefused(container, answer.Version, Quoted.Text(answer.Reason));
        }
    }

    private static Reported? Read(ReadOnlySpan<byte> payload)
    {
        try
        {
            var answer = JsonSerializer.Deserialize<Reported>(JsonText.WithoutByteOrderMark(payload), Json.Options);
            return answer is { Reason.Length: > LongestReason } ? answer with { Reason = answer.Reason[..LongestReason] } : answer;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    [LoggerMessage(LogLevel.Information, "{Container}: Asked for a set point of {SetpointC} °C.")]
    private partial void LogSetpoint(ContainerNumber container, double setpointC);

    [LoggerMessage(LogLevel.Warning, "{Container}: The unit refused version {Version} of desired: {Reason}")]
    private partial void LogRefused(ContainerNumber container, long version, string reason);

    [LoggerMessage(LogLevel.Warning, "{Container}, reported: The payload is ignored. It must be JSON with a version and applied.")]
    private partial void LogUnreadable(ContainerNumber container);
}
