using Reefer.Cloud.Core.Settings;
using Reefer.Telemetry.Messages;

namespace Reefer.Cloud.Server.Http;

/// <summary>The last set point or program that a container was asked for, and what became of it. All is null before the first.</summary>
/// <param name="Reason">Why the unit refused it.</param>
/// <param name="Forecast">The same for the last forecast, and so on for the other requests.</param>
internal sealed record DesiredView(
    double? SetpointC,
    CargoProgram? Program,
    RequestStatus? Status,
    string? Reason,
    long? Version,
    DateTimeOffset? Sent,
    DateTimeOffset? Expires,
    ForecastView? Forecast,
    OrderView<PriceSignal>? Prices,
    OrderView<IReadOnlyList<PowerCut>>? PowerCuts,
    OrderView<SelfTest>? SelfTest,
    OrderView<ControlTuning>? Tuning,
    TuningReport? TuningReport,
    OrderView<IReadOnlyList<ZoneOrder>>? Zones)
{
    public static DesiredView Of(DesiredState state, DateTimeOffset now)
    {
        var (setpoint, forecast, cuts, selfTest, prices) = state;
        return new DesiredView(
            setpoint?.Message.SetpointC,
            setpoint?.Message.Program,
            setpoint?.StatusAt(now),
            setpoint?.Answer?.Reason,
            setpoint?.Message.Version,
            setpoint?.Sent,
            setpoint?.Message.Expires,
            forecast is null
                ? null
                : new ForecastView(
                    forecast.StatusAt(now), forecast.Answer?.Reason, forecast.Message.Version, forecast.Sent, forecast.Message.Expires),
            Order(prices, prices?.Message.Prices, now),
            Order(cuts, cuts?.Message.PowerCuts, now),
            Order(selfTest, selfTest?.Message.SelfTest, now),
            TuningOf(state, now),
            state.TuningReport,
            Order(state.Zones, state.Zones?.Message.Zones, now));
    }

    // A tuning that is no longer in force must not stand as applied.
    private static OrderView<ControlTuning>? TuningOf(DesiredState state, DateTimeOffset now)
    {
        var order = Order(state.Tuning, state.Tuning?.Message.Tuning, now);
        return order is not null && state.TuningReport is { State: TuningReport.RolledBack } report
            && report.Version == state.Tuning?.Message.Version
            ? order with { Status = RequestStatus.Refused, Reason = $"It was rolled back. {report.Reason}" }
            : order;
    }

    private static OrderView<T>? Order<T>(Request? request, T? asked, DateTimeOffset now)
        where T : class => request is null || asked is null
            ? null
            : new(asked, request.StatusAt(now), request.Answer?.Reason, request.Sent, request.Message.Expires);
}

internal sealed record ForecastView(RequestStatus Status, string? Reason, long Version, DateTimeOffset Sent, DateTimeOffset Expires);

internal sealed record OrderView<T>(T Asked, RequestStatus Status, string? Reason, DateTimeOffset Sent, DateTimeOffset Expires);
