using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core;

internal static class CargoProbes
{
    /// <summary>Of those that have a value; null if none has.</summary>
    public static double? MeanC(in Sample sample)
    {
        double?[] probes = [sample[Channel.Cargo1C], sample[Channel.Cargo2C], sample[Channel.Cargo3C]];
        return probes.Average() is { } mean ? ChannelInfo.Of(Channel.Cargo1C).Round(mean) : null;
    }
}
