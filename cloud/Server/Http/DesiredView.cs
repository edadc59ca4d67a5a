using Reefer.Cloud.Core.Settings;

namespace Reefer.Cloud.Server.Http;

/// <summary>The last set point that a container was asked for, and what became of it. All is null before the first.</summary>
/// <param name="Reason">Why the unit refused it.</param>
/// <param name="Forecast">The same for the last forecast.</param>
internal sealed record DesiredView(
    double? SetpointC,
    RequestStatus? Status,
    string? Reason,
    long? Version,
    DateTimeOffset? Sent,
    DateTimeOffset? Expires,
    ForecastView? Forecast)
{
    public static DesiredView Of(DesiredState state, DateTimeOffset now)
    {
        var (setpoint, forecast) = state;
        return new DesiredView(
            setpoint?.Message.SetpointC,
            setpoint?.StatusAt(now),
            setpoint?.Answer?.Reason,
            setpoint?.Message.Version,
            setpoint?.Sent,
            setpoint?.Message.Expires,
            forecast is null
                ? null
                : new ForecastView(
                    forecast.StatusAt(now), forecast.Answer?.Reason, forecast.Message.Version, forecast.Sent, forecast.Message.Expires));
    }
}

internal sealed record ForecastView(RequestStatus Status, string? Reason, long Version, DateTimeOffset Sent, DateTimeOffset Expires);
