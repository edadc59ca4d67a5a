using System.Text.Json;
using System.Text.Json.Serialization;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Alerts.Watching;

/// <summary>
/// One container's samples in, in the order of their times; alerts other than findings out. Its state is saved with the twin's, and goes
/// back with it for late samples.
/// </summary>
internal sealed class AlertWatch
{
    private readonly List<Alert> _ended = [];

    /// <summary>When samples last arrived.</summary>
    [JsonInclude]
    private DateTimeOffset? Heard { get; set; }

    [JsonInclude]
    private Sample? Newest { get; set; }

    [JsonInclude]
    private double? Latitude { get; set; }

    [JsonInclude]
    private double? Longitude { get; set; }

    [JsonInclude]
    private Service Service { get; set; } = new();

    [JsonInclude]
    private Excursions Excursions { get; set; } = new();

    [JsonInclude]
    private SetpointWatch Setpoint { get; set; } = new();

    [JsonInclude]
    private PowerWatch Power { get; set; } = new();

    private AlertPlace? Place => (Latitude, Longitude) is ({ } north, { } east) ? new(north, east) : null;

    /// <summary>Where none was saved, or it cannot be read, the watch begins with the next sample.</summary>
    public static AlertWatch Restore(ReadOnlySpan<byte> saved)
    {
        try
        {
            return (saved.IsEmpty ? null : JsonSerializer.Deserialize<AlertWatch>(saved, Json.Options)) ?? new();
        }
        catch (JsonException)
        {
            return new();
        }
    }

    public byte[] Save() => JsonSerializer.SerializeToUtf8Bytes(this, Json.Options);

    public bool MayNeedProgram(Terms terms) => Newest is { } newest && terms.MayNeedProgram(newest);

    public void Observe(in Sample sample, Terms terms)
    {
        var step = sample.Time - Newest?.Time ?? TimeSpan.Zero;
        Newest = sample;
        if (sample[Channel.Latitude] is { } north && sample[Channel.Longitude] is { } east)
        {
            (Latitude, Longitude) = (north, east);
        }

        Service.Follow(sample);
        Power.Follow(sample, Service.OffSince is null ? null : Place, Service, terms, _ended);
        Excursions.Follow(sample, step, Service, terms, _ended);
        Setpoint.Follow(sample, Service, terms, _ended);
    }

    /// <summary>Ends a diagnosis.</summary>
    /// <param name="hasHeard">Whether it had any sample.</param>
    public Watched Conclude(Terms terms, bool hasHeard, DateTimeOffset now)
    {
        if (Newest is not { } newest)
        {
            return new([], null, null, hasHeard);
        }

        // The trips may have changed since that sample was seen.
        Power.Follow(newest, Place, Service, terms, _ended);
        Setpoint.Follow(newest, Service, terms, _ended);
        Heard = hasHeard ? now : Heard ?? now;
        var silence = new Silence(newest, Place, Heard.Value, now, Service, terms);
        List<Alert> open = [.. Excursions.Open(), .. new[] { Setpoint.Open, Power.Open }.OfType<Alert>()];
        var endsAll = silence.EndsAll;
        var watched = new Watched(
            [.. _ended, .. open.Select(alert => endsAll ? alert with { Cleared = newest.Time, Lapsed = true } : alert)],
            silence.Standing(isExplained: Power.Open is not null),
            silence.NextChange(hasOpen: open.Count > 0 && !endsAll),
            hasHeard);
        _ended.Clear();
        return watched;
    }
}

/// <param name="Alerts">Those that are open, and those that cleared in this diagnosis.</param>
/// <param name="Silence">The alert for silence, if one stands.</param>
/// <param name="Due">When the container is to be looked at again, if nothing arrives.</param>
/// <param name="HasHeard">Whether this diagnosis had any sample.</param>
internal sealed record Watched(IReadOnlyList<Alert> Alerts, Alert? Silence, DateTimeOffset? Due, bool HasHeard)
{
    /// <inheritdoc cref="Fleet.ContainerSummary.Conditions"/>
    public IReadOnlyList<AlertKind> Conditions => [.. Alerts.Where(alert => alert.Cleared is null).Select(alert => alert.Kind).Distinct()];
}
