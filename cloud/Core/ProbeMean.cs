using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core;

internal static class ProbeMean
{
    /// <summary>Of the cargo probes that have a value, in °C; null if none has.</summary>
    public static double? Of(Sample sample) =>
        ChannelInfo.CargoProbes.Average(probe => sample[probe]) is { } mean ? ChannelInfo.Of(Channel.Cargo1C).Round(mean) : null;
}
