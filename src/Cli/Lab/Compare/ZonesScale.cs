using System.Runtime.CompilerServices;
using Reefer.Control.Zones.Study;

namespace Reefer.Cli.Lab.Compare;

/// <summary>What a controller takes in memory and time, in half an hour in which a third of the zones are switched off and on.</summary>
/// <param name="HeapMb">All that the running controller holds, with its quadratic program and the solver's factor.</param>
/// <param name="UsualStepMs">The median of the steps. A step is a minute's work: twelve estimates, and the MPC.</param>
/// <param name="SlowestStepMs">That is one in which zones are switched, so that the program is built and factorized anew.</param>
internal sealed record ZonesScale(double HeapMb, double UsualStepMs, double SlowestStepMs)
{
    public const double BytesPerMb = 1e6;

    private const int Minutes = 30;

    /// <param name="seconds">Reads a clock.</param>
    public static ZonesScale Measure(int zones, string controller, long seed, Func<double> seconds, CancellationToken stop = default)
    {
        var (stepsS, bytes) = Run(zones, controller, seed, seconds, stop);
        Array.Sort(stepsS);
        return new(Math.Max(bytes - GC.GetTotalMemory(true), 0) / BytesPerMb, 1000 * stepsS[Minutes / 2], 1000 * stepsS[^1]);
    }

    // A method of its own, so that the run is gone when it returns.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (double[] StepsS, long Bytes) Run(int zones, string controller, long seed, Func<double> seconds, CancellationToken stop)
    {
        var (run, stepsS) = (new ZonesRun(ZonesCase.Building(zones, Minutes), controller, seed), new double[Minutes]);
        foreach (var minute in Enumerable.Range(0, Minutes))
        {
            stop.ThrowIfCancellationRequested();
            run.Around = period =>
            {
                var beforeS = seconds();
                period();
                stepsS[minute] += seconds() - beforeS;
            };
            run.RunMinute();
        }

        var bytes = GC.GetTotalMemory(true);
        GC.KeepAlive(run);
        return (stepsS, bytes);
    }
}
