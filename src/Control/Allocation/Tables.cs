using Reefer.Telemetry.Messages.TuningSets;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Allocation;

/// <summary>Reads the tables of a tuning set: linearly between their nodes, and level beyond them.</summary>
internal static class Tables
{
    // Further from its set point, as in a long pull-down, a table says too little, and the fixed rules act.
    private const double ReachK = 10;

    public static AllocationMap? Nearest(this AllocationMaps maps, in Goal goal, double airC) =>
        Nearest(maps.Maps, map => map.SetpointC, goal.IsChilled, airC);

    public static GainSchedule? Nearest(this GainSchedules gains, in Goal goal, double airC, int fan) =>
        Nearest(gains.Schedules.Where(one => one.EvaporatorFan == Math.Max(fan, 1)), one => one.SetpointC, goal.IsChilled, airC);

    public static double At(this AllocationMap map, IReadOnlyList<double> table, double coolingW, double ambientC)
    {
        var ((column, across), (row, down)) = (Locate(map.CoolingW, coolingW), Locate(map.AmbientC, ambientC));
        double Along(int first) => double.Lerp(table[first], table[first + 1], across);
        var corner = (row * map.CoolingW.Count) + column;
        return double.Lerp(Along(corner), Along(corner + map.CoolingW.Count), down);
    }

    public static double? At(this GainSchedule schedule, IReadOnlyList<double>? table, double coolingW)
    {
        var (node, across) = Locate(schedule.CoolingW, coolingW);
        return table is null ? null : double.Lerp(table[node], table[node + 1], across);
    }

    private static T? Nearest<T>(IEnumerable<T> tables, Func<T, double> setpointC, bool isChilled, double airC)
        where T : class => tables
        .Where(table => Setpoint.IsChilled(setpointC(table)) == isChilled && Math.Abs(setpointC(table) - airC) <= ReachK)
        .MinBy(table => Math.Abs(setpointC(table) - airC));

    private static (int Node, double Across) Locate(IReadOnlyList<double> nodes, double value)
    {
        var node = 0;
        while (node < nodes.Count - 2 && value > nodes[node + 1])
        {
            node++;
        }

        return (node, Math.Clamp((value - nodes[node]) / (nodes[node + 1] - nodes[node]), 0, 1));
    }
}
