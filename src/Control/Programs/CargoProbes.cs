using Reefer.Telemetry.Samples;

namespace Reefer.Control.Programs;

/// <summary>What the three cargo probes say together. They are numbered from 1.</summary>
/// <param name="WarmestC">Of those that answer; null when none does.</param>
/// <param name="Missing">The first that does not answer.</param>
internal readonly record struct CargoProbes(double? WarmestC, int Warmest, int? Missing)
{
    public static CargoProbes Of(in Sample sample)
    {
        var probes = default(CargoProbes);
        for (var number = 1; number <= ChannelInfo.CargoProbes.Count; number++)
        {
            probes = sample[ChannelInfo.CargoProbes[number - 1]] switch
            {
                null => probes with { Missing = probes.Missing ?? number },
                var celsius when celsius <= probes.WarmestC => probes,
                var celsius => probes with { WarmestC = celsius, Warmest = number },
            };
        }

        return probes;
    }

    public string Over(double limitC) =>
        FormattableString.Invariant($"Cargo probe {Warmest} reads {WarmestC:F2} °C, over the limit of {limitC} °C.");
}
