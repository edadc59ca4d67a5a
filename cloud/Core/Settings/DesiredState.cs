using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Messages.TuningSets;

namespace Reefer.Cloud.Core.Settings;

/// <summary>
/// The last request of each kind to a container. They travel in messages of their own, so that each has its own expiry and its own
/// answer. The broker retains only the newest, so they take turns: the most urgent goes at once, and an answer lets the next one go.
/// </summary>
/// <param name="Setpoint">A set point or a program, which take each other's place.</param>
internal sealed record DesiredState(
    Request? Setpoint = null, Request? Forecast = null, Request? PowerCuts = null, Request? SelfTest = null, Request? Prices = null)
{
    public static TimeSpan ForecastInterval { get; } = TimeSpan.FromHours(6);

    public Request? Tuning { get; init; }

    public Request? Zones { get; init; }

    /// <summary>What the unit last said of its tuning, which may change days after its answer.</summary>
    public TuningReport? TuningReport { get; init; }

    /// <summary>The unit's profile, by its answer to the newest message that it has answered; null if it has never said.</summary>
    public ProfileMark? Profile { get; init; }

    /// <summary>
    /// The newest message, for a unit that signs in. One that has expired or was refused is held back: its sender has been told that it
    /// failed, and a unit that could not take it then (a full disk) might take it now.
    /// </summary>
    public Desired? OfferAt(DateTimeOffset now) =>
        Newest() is { Answer: not { Applied: false }, Message: { Version: > 0 } message } && message.Expires >= now ? message : null;

    public bool WantsForecast(DateTimeOffset now)
    {
        if (Setpoint?.StatusAt(now) == RequestStatus.Pending || Zones?.StatusAt(now) == RequestStatus.Pending)
        {
            return false;
        }

        var displacedUnseen = Forecast is { Answer: null } && Forecast != Newest();
        return Forecast is null || displacedUnseen || (now - Forecast.Sent).Duration() > ForecastInterval;
    }

    /// <summary>Each order replaces the one of its kind, and the most urgent that is pending becomes the newest message.</summary>
    public DesiredState WithOrders(IEnumerable<Desired> orders, DateTimeOffset now)
    {
        // The replaced order may hold the highest version so far.
        var version = NextVersion(now);
        var asked = orders.Aggregate(this, (state, order) => state.With(new Request(state.WithPendingZones(order, now), now)));
        return asked.WithNextSent(now, version) ?? asked;
    }

    /// <summary>Gives the most urgent pending order a new version; null when it is the newest message already, or there is none.</summary>
    public DesiredState? WithNextSent(DateTimeOffset now) => WithNextSent(now, NextVersion(now));

    public DesiredState WithForecast(Forecast forecast, DateTimeOffset now)
    {
        var end = forecast.Start.AddSeconds((double)forecast.StepS * (forecast.AmbientC.Count - 1));
        return With(new Request(new Desired(NextVersion(now), end) { Forecast = forecast }, now));
    }

    /// <summary>Null when the answer changes nothing.</summary>
    public DesiredState? WithAnswer(Reported answer)
    {
        var next = Orders().Append(Forecast).FirstOrDefault(request => request?.Takes(answer) == true) is { } answered
            ? With(answered with { Answer = answer with { Tuning = null, Profile = null } })
            : null;
        if (answer.Profile is { } profile && profile != Profile && profile.IsWellFormed()
            && !Orders().Append(Forecast).Any(request => request?.Answer?.Version > answer.Version))
        {
            next = (next ?? this) with { Profile = profile };
        }

        return answer.Tuning is { } report && report.Follows(TuningReport) ? (next ?? this) with { TuningReport = report } : next;
    }

    private DesiredState? WithNextSent(DateTimeOffset now, long version) =>
        Array.Find(Orders(), order => order?.StatusAt(now) == RequestStatus.Pending) is { } next
        && (next.Message.Version == 0 || next != Newest())
            ? With(next with { Message = next.Message with { Version = version } })
            : null;

    // An order for one zone must not displace that for another, which the unit has not seen yet.
    private Desired WithPendingZones(Desired order, DateTimeOffset now) =>
        order.Zones is { } later && Zones is { Message.Zones: { } earlier } && Zones.StatusAt(now) == RequestStatus.Pending
            ? order with { Zones = ZoneOrder.Merge(earlier, later) }
            : order;

    private DesiredState With(Request request) => request.Message switch
    {
        { Forecast: not null } => this with { Forecast = request },
        { PowerCuts: not null } => this with { PowerCuts = request },
        { SelfTest: not null } => this with { SelfTest = request },
        { Prices: not null } => this with { Prices = request },
        { Tuning: not null } => this with { Tuning = request },
        { Zones: not null } => this with { Zones = request },
        _ => this with { Setpoint = request },
    };

    // The most urgent first.
    private Request?[] Orders() => [Setpoint, Zones, PowerCuts, SelfTest, Prices, Tuning];

    private Request? Newest() => Orders().Append(Forecast).MaxBy(request => request?.Message.Version);

    // Units ignore a version that they have passed. Following the clock keeps it rising after a store was lost or put back from a backup.
    private long NextVersion(DateTimeOffset now) => Math.Max((Newest()?.Message.Version ?? 0) + 1, now.ToUnixTimeSeconds());
}
