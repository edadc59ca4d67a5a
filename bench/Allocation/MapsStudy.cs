using Reefer.Control.Allocation;
using Reefer.Models.Profiles;

namespace Reefer.Bench.Allocation;

/// <summary>How long a map of 110 points and its gain schedules take, beside the 55 hours of QUIET's section 3.6.3.</summary>
internal static class MapsStudy
{
    private const double ReportS = 55 * 3600, TargetS = 120;

    public static void Run()
    {
        Table.Head("Set point, °C", "Points", "Map, s", "Gains, s", "The report's map, s", "Under two minutes");
        foreach (var setpointC in (double[])[-20, 0, 13])
        {
            var points = 0;
            var seconds = Timing.Race(
                3,
                () => Timing.ProcessorS(() => points = new Allocator(UnitProfile.StarCool, setpointC).Search().Map(0).CondenserFan.Count),
                () => Timing.ProcessorS(() => new GainTuner(UnitProfile.StarCool, setpointC).Tune()));
            Table.Row(
                $"{setpointC}", $"{points}", $"{seconds[0]:F2}", $"{seconds[1]:F2}", $"{ReportS:N0}", Table.Verdict(seconds[0] < TargetS));
        }
    }
}
