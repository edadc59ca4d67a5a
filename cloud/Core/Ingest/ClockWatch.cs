using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;

namespace Reefer.Cloud.Core.Ingest;

/// <summary>
/// Tells a shore's slow clock from a unit's fast one, by a vote. A container whose whole batch lies in the future speaks against the
/// shore's clock, for an hour. A batch whose good samples end about now speaks for it, and cancels one such voice.
/// </summary>
internal sealed class ClockWatch(TimeProvider clock)
{
    private const int FewestWitnesses = 3;

    private const int MostWitnesses = 64;

    // Our agent gathers samples for a quarter of an hour.
    private static readonly TimeSpan LiveBehind = TimeSpan.FromMinutes(20), LiveAhead = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan VoiceLasts = TimeSpan.FromHours(1);

    private readonly List<(ContainerNumber Container, long Heard)> _witnesses = [];

    public bool IsInDoubt
    {
        get
        {
            lock (_witnesses)
            {
                _witnesses.RemoveAll(witness => clock.GetElapsedTime(witness.Heard) > VoiceLasts);
                return _witnesses.Count >= FewestWitnesses;
            }
        }
    }

    /// <param name="newestGood">Of the samples whose time is plausible, if there is one.</param>
    /// <returns>Whether the batch bears the shore's clock out.</returns>
    public bool Hear(ContainerNumber container, DateTimeOffset oldest, DateTimeOffset? newestGood, DateTimeOffset now)
    {
        var (isAhead, isLive) = (oldest - now > PlausibleTime.MostAhead, now - newestGood <= LiveBehind && newestGood - now <= LiveAhead);
        if (!isAhead && (!isLive || _witnesses.Count == 0))
        {
            return isLive;
        }

        lock (_witnesses)
        {
            var place = _witnesses.FindIndex(witness => witness.Container == container);
            if (place >= 0 || (_witnesses.Count > 0 && (isLive || _witnesses.Count == MostWitnesses)))
            {
                _witnesses.RemoveAt(Math.Max(place, 0));
            }

            if (isAhead)
            {
                _witnesses.Add((container, clock.GetTimestamp()));
            }
        }

        return isLive;
    }
}
