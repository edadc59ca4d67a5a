using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Wire;

namespace Reefer.Cloud.Core.Ingest;

/// <summary>
/// Tells a shore's slow clock from a unit's fast one, by a vote. A container whose whole batch lies in the future speaks against the
/// shore's clock. A batch that ends about now speaks for it, and cancels one such voice.
/// </summary>
internal sealed class ClockWatch
{
    public const int FewestWitnesses = 3;

    private const int MostWitnesses = 64;

    // Our agent gathers samples for a quarter of an hour.
    private static readonly TimeSpan LiveBehind = TimeSpan.FromMinutes(20), LiveAhead = TimeSpan.FromMinutes(5);

    private readonly List<ContainerNumber> _witnesses = [];

    public bool IsInDoubt => _witnesses.Count >= FewestWitnesses;

    public void Hear(ContainerNumber container, DateTimeOffset oldest, DateTimeOffset newest, DateTimeOffset now)
    {
        var isAhead = oldest - now > PlausibleTime.MostAhead;
        if (!isAhead && (_witnesses.Count == 0 || now - newest > LiveBehind || newest - now > LiveAhead))
        {
            return;
        }

        lock (_witnesses)
        {
            var place = _witnesses.IndexOf(container);
            if (isAhead && place < 0 && _witnesses.Count < MostWitnesses)
            {
                _witnesses.Add(container);
            }
            else if (!isAhead && _witnesses.Count > 0)
            {
                _witnesses.RemoveAt(Math.Max(place, 0));
            }
        }
    }
}
