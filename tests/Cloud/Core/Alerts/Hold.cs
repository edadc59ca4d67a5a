using Reefer.Cloud.Tests.Rig;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Tests.Core.Alerts;

/// <summary>Writes the samples of a made-up unit, ten minutes apart, from the start of the shore's clock.</summary>
internal sealed class Hold(double setpointC = -20)
{
    public static readonly TimeSpan Step = TimeSpan.FromMinutes(10);

    public List<Sample> Samples { get; } = [];

    public static DateTimeOffset Hour(double hours) => Shore.Start.AddHours(hours);

    /// <param name="offK">How far the air is over its set point.</param>
    public Hold Runs(double hours, double offK = 0, params (Channel Channel, double Value)[] others) => Drifts(hours, offK, offK, others);

    public Hold Drifts(double hours, double fromK, double toK, params (Channel Channel, double Value)[] others)
    {
        var count = (int)Math.Round(TimeSpan.FromHours(hours) / Step);
        for (var index = 0; index < count; index++)
        {
            var airC = Math.Round(setpointC + fromK + ((toK - fromK) * index / count), 2);
            var sample = new Sample(Shore.Start + (Samples.Count * Step))
            {
                [Channel.SetpointC] = setpointC,
                [Channel.SupplyC] = airC,
                [Channel.ReturnC] = airC,
                [Channel.Mains] = 1,
            };
            foreach (var (channel, value) in others)
            {
                sample[channel] = value;
            }

            Samples.Add(sample);
        }

        return this;
    }

    public Hold IsOff(double hours, double latitude = 10) =>
        Drifts(hours, 0, hours / 4, (Channel.Mains, 0), (Channel.Latitude, latitude), (Channel.Longitude, 60));
}
