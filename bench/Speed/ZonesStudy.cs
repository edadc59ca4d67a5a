using Reefer.Cli.Lab.Compare;
using Reefer.Control.Zones;

namespace Reefer.Bench.Speed;

/// <summary>The processor time of a step of the reconfigurable MPC, against a hundredth of its period.</summary>
internal static class ZonesStudy
{
    private const int Seeds = 3;
    private const double TargetMs = 1000 * Subsystems.PeriodS / 100;

    public static void Run()
    {
        static ZonesScale Measure(int zones, int seed) =>
            ZonesScale.Measure(zones, ZonesControl.Reconfigurable, seed, () => Environment.CpuUsage.TotalTime.TotalSeconds);

        // The process's time includes that of the compiler's thread, which has to come to rest first.
        Measure(50, 0);
        Measure(50, 0);
        Table.Head("Zones", "Usual step, ms", "Slowest step, ms", $"Under {TargetMs} ms");
        foreach (var zones in (int[])[2, 8, 50])
        {
            var runs = Enumerable.Range(1, Seeds).Select(seed => Measure(zones, seed)).ToList();
            var slowestMs = runs.Max(run => run.SlowestStepMs);
            Table.Row($"{zones}", $"{runs.Average(run => run.UsualStepMs):F1}", $"{slowestMs:F0}", Table.Verdict(slowestMs < TargetMs));
        }
    }
}
