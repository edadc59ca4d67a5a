using Reefer.Telemetry.Messages;

namespace Reefer.Cloud.Core.Settings;

/// <summary>
/// The last set point and the last forecast that a container was sent. They travel in messages of their own, so that each has its own
/// expiry and its own answer; the broker retains only the newer.
/// </summary>
internal sealed record DesiredState(Request? Setpoint = null, Request? Forecast = null)
{
    /// <summary>An order that reaches a ship weeks late may be meant for the cargo before.</summary>
    public static TimeSpan SetpointLife { get; } = TimeSpan.FromHours(24);

    public static TimeSpan ForecastInterval { get; } = TimeSpan.FromHours(6);

    /// <summary>
    /// The newest message, for a unit that signs in. One that has expired or was refused is held back: its sender has been told that it
    /// failed, and a unit that could not take it then (a full disk) might take it now.
    /// </summary>
    public Desired? OfferAt(DateTimeOffset now) =>
        Newest() is { Answer: not { Applied: false }, Message: var message } && message.Expires >= now ? message : null;

    public bool WantsForecast(DateTimeOffset now)
    {
        if (Setpoint?.StatusAt(now) == RequestStatus.Pending)
        {
            return false;
        }

        var displacedUnseen = Forecast is { Answer: null } && Forecast.Message.Version < Setpoint?.Message.Version;
        return Forecast is null || displacedUnseen || (now - Forecast.Sent).Duration() > ForecastInterval;
    }

    public DesiredState WithSetpoint(double setpointC, DateTimeOffset now) =>
        this with { Setpoint = new Request(new Desired(NextVersion(now), now + SetpointLife) { SetpointC = setpointC }, now) };

    public DesiredState WithForecast(Forecast forecast, DateTimeOffset now)
    {
        var end = forecast.Start.AddSeconds((double)forecast.StepS * (forecast.AmbientC.Count - 1));
        return this with { Forecast = new Request(new Desired(NextVersion(now), end) { Forecast = forecast }, now) };
    }

    /// <summary>Null when the answer changes nothing.</summary>
    public DesiredState? WithAnswer(Reported answer) =>
        Setpoint?.Takes(answer) == true ? this with { Setpoint = Setpoint with { Answer = answer } }
        : Forecast?.Takes(answer) == true ? this with { Forecast = Forecast with { Answer = answer } }
        : null;

    private Request? Newest() => Forecast?.Message.Version > Setpoint?.Message.Version ? Forecast : Setpoint ?? Forecast;

    // Units ignore a version that they have passed. Following the clock keeps it rising after a store was lost or put back from a backup.
    private long NextVersion(DateTimeOffset now) => Math.Max((Newest()?.Message.Version ?? 0) + 1, now.ToUnixTimeSeconds());
}
