using Reefer.Cloud.Core.Ingest;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Exports;

/// <summary>
/// Samples as a list of events: a measurement for each, and an adjustment where its set point is not that of the one before. Nothing is
/// stored for them, so a page is merged from the containers' samples.
/// </summary>
internal sealed class ReeferEvents(ISampleStore samples, EventFilter filter)
{
    // Adjustments are rare. A page that has looked through so many samples ends, however few it has found.
    private const int SamplesForAdjustments = 20_000, LeastShare = 100, ContainersOfPage = 250;

    private readonly Comparer<EventPlace> _order = Comparer<EventPlace>.Create((one, other) =>
        (filter.IsNewestFirst ? -1 : 1) * (one.Time != other.Time ? one.Time.CompareTo(other.Time)
            : one.Container != other.Container ? string.CompareOrdinal(one.Container, other.Container)
            : one.IsMeasurement.CompareTo(other.IsMeasurement)));

    /// <summary>In the order of time.</summary>
    /// <param name="stretches">The times of each container that the caller may know.</param>
    /// <returns>A page may be short or empty and still have a next one.</returns>
    public async Task<(List<ReeferEvent> Events, EventPlace? Next)> PageAsync(
        IReadOnlyList<Stretch> stretches, EventPlace? after, int limit, CancellationToken cancellation)
    {
        TimeRange Narrowed(TimeRange range, DateTimeOffset time, bool isStart) =>
            isStart == filter.IsNewestFirst ? range with { To = time } : range with { From = time };

        // The window is the time of which every stretch so far has given all its events.
        var whole = after is null ? filter.Time : filter.Time.Shared(Narrowed(TimeRange.All, after.Time, isStart: true));
        if (whole is not { } window)
        {
            return ([], null);
        }

        var share = filter.Measurements ? limit + 2 : Math.Max(SamplesForAdjustments / Math.Max(stretches.Count, 1), LeastShare);
        List<ReeferEvent> events = [];
        foreach (var stretch in stretches)
        {
            if (stretch.Time.Shared(window) is not { } range)
            {
                continue;
            }

            var found = filter.IsNewestFirst
                ? await samples.ReadLastAsync(stretch.Container, range, share, cancellation)
                : await samples.ReadAsync(stretch.Container, range, share, cancellation);
            var made = await EventsAsync(stretch, found, cancellation);
            events.AddRange(made.Where(one => after is null || _order.Compare(one.Place, after) > 0));
            window = found.Count == share ? Narrowed(window, found[filter.IsNewestFirst ? 0 : ^1].Time, isStart: false) : window;
            events = [.. events.Where(one => one.Sample.Time >= window.From && one.Sample.Time <= window.To)
                .OrderBy(one => one.Place, _order).Take(limit + 1)];
            window = events.Count > limit ? Narrowed(window, events[^1].Sample.Time, isStart: false) : window;
        }

        // No container's number sorts before the empty text, or after a tilde.
        var next = events.Count > limit ? events[limit - 1].Place
            : window == whole ? null
            : filter.IsNewestFirst ? new EventPlace(window.From, "", false) : new EventPlace(window.To, "~", true);
        return ([.. events.Take(limit)], next);
    }

    /// <summary>One container after another, which takes no longer in a large fleet.</summary>
    /// <param name="containers">By number, from that of <paramref name="after"/> on.</param>
    /// <inheritdoc cref="PageAsync"/>
    public async Task<(List<ReeferEvent> Events, EventPlace? Next)> PageByContainerAsync(
        IAsyncEnumerable<(string Container, Stretch[] Stretches)> containers, EventPlace? after, int limit, CancellationToken cancellation)
    {
        List<ReeferEvent> events = [];
        await foreach (var (index, (container, stretches)) in containers.Index().WithCancellation(cancellation))
        {
            if (events.Count == limit || index == ContainersOfPage)
            {
                return (events, new(filter.IsNewestFirst ? TimeRange.All.To : TimeRange.All.From, container, IsMeasurement: false));
            }

            var (found, next) =
                await PageAsync(stretches, after?.Container == container ? after : null, limit - events.Count, cancellation);
            events.AddRange(found);
            if (next is not null)
            {
                // After all that this container has at that time.
                return (events, next.Container == container ? next : next with { Container = container });
            }
        }

        return (events, null);
    }

    private async Task<List<ReeferEvent>> EventsAsync(Stretch stretch, IReadOnlyList<Sample> found, CancellationToken cancellation)
    {
        List<ReeferEvent> events = [];
        var earlier = filter.Adjustments && found is [var first, ..] && first[Channel.SetpointC] is not null
            ? await samples.ReadLastAsync(stretch.Container, stretch.Time with { To = first.Time.AddMilliseconds(-1) }, 1, cancellation)
            : [];
        var beforeC = earlier is [var before] ? before[Channel.SetpointC] : null;
        foreach (var sample in found)
        {
            if (filter.Adjustments && sample[Channel.SetpointC] - beforeC is not (null or 0))
            {
                events.Add(new(stretch.Container, sample, IsMeasurement: false));
            }

            if (filter.Measurements && new ReeferEvent(stretch.Container, sample, IsMeasurement: true) is { HasReading: true } measured)
            {
                events.Add(measured);
            }

            beforeC = sample[Channel.SetpointC];
        }

        return events;
    }
}

internal sealed record EventFilter(TimeRange Time, bool Measurements, bool Adjustments, bool IsNewestFirst);

/// <summary>A place in the list of events, which also identifies one.</summary>
internal sealed record EventPlace(DateTimeOffset Time, string Container, bool IsMeasurement);

internal sealed record ReeferEvent(ContainerNumber Container, Sample Sample, bool IsMeasurement)
{
    public EventPlace Place => new(Sample.Time, Container.Value, IsMeasurement);

    /// <summary>That of the air which the unit controls; of a logger, the mean of its probes.</summary>
    public double? TemperatureC =>
        (Sample[Channel.SetpointC] is { } setpointC ? Sample[Sample.ControlledAir(setpointC)] : null)
        ?? Sample[Channel.ReturnC] ?? Sample[Channel.SupplyC] ?? ProbeMean.Of(Sample);

    public bool HasReading => (TemperatureC ?? Sample[Channel.AmbientC] ?? Sample[Channel.HumidityPct]) is not null;
}
