using System.Diagnostics;
using Reefer.Control;
using Reefer.Control.Voyages;
using Reefer.Models.Simulation;
using Reefer.Models.Systems;
using Reefer.Models.Weather;

namespace Reefer.Bench.Speed;

/// <summary>How fast a voyage sails in closed loop, where its time and memory go, and what more cores bring to a fleet.</summary>
internal static class VoyageStudy
{
    private const int Days = 21, Rounds = 3;
    private const int FleetSize = 16, FleetDays = 7;

    private static readonly TimeSpan Duration = TimeSpan.FromDays(Days);
    private static readonly int Periods = (int)(Duration / UnitController.Period);
    private static readonly DateTimeOffset Start = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Run()
    {
        Table.Head(
            "Controller", $"{Days} days, s", "Times real time", "A period, ns",
            "In the solver", "In sensors, weather and the unit's logic", "In the controller", "Bytes a period");
        Report("pi");
        Report("mpc");
        Memory();
        Fleet();
    }

    private static Scenario Frozen(long seed) =>
        new Scenario(Start, -20, new RouteWeather(TradeRoute.All[0], seed)) { Seed = seed, Individual = true }.AtSea();

    private static void Sail(Voyage voyage, int days) => _ = voyage.Sail(TimeSpan.FromDays(days)).Last();

    private static void Report(string name)
    {
        var kind = ControllerNames.Parse(name);
        var seconds = Timing.Race(Rounds, () => Timing.ProcessorS(() => Sail(new Voyage(Frozen(1), kind), Days)))[0];
        var (solver, controller, bytes) = Split(kind);
        Table.Row(
            $"`{name}`", $"{seconds:F2}", $"{Duration.TotalSeconds / seconds:N0}", $"{1e9 * seconds / Periods:N0}",
            $"{solver:P0}", $"{1 - solver - controller:P0}", $"{controller:P0}", $"{bytes:0.##}");
    }

    // A voyage of its own, since reading the clock costs time. The first day is left out, in which tables are built.
    private static (double Solver, double Controller, double BytesPerPeriod) Split(ControllerKind kind)
    {
        var scenario = Frozen(1);
        var (unit, controller) = (new SimulatedUnit(scenario), new UnitController(scenario.Profile, kind, scenario.SetpointC));
        var solver = new TimedSolver(unit.Truth.Solver);
        unit.Truth.Solver = solver;
        long Sail(int periods)
        {
            var controllerTicks = solver.Ticks = 0;
            for (var period = 0; period < periods; period++)
            {
                var readings = unit.Read();
                var before = Stopwatch.GetTimestamp();
                unit.Apply(controller.Step(readings));
                controllerTicks += Stopwatch.GetTimestamp() - before;
                unit.AdvanceTo(readings.Time + UnitController.Period);
            }

            return controllerTicks;
        }

        Sail(Periods / Days);
        var (bytes, start) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp());
        var inController = Sail(Periods);
        double ticks = Stopwatch.GetTimestamp() - start;
        return (solver.Ticks / ticks, inController / ticks, (double)(GC.GetAllocatedBytesForCurrentThread() - bytes) / Periods);
    }

    private static void Memory()
    {
        Table.Head("Controller", $"Live heap after {Days} days, KB", $"After {10 * Days} days, KB");
        foreach (var name in new[] { "pi", "mpc" })
        {
            var voyage = new Voyage(Frozen(1), ControllerNames.Parse(name));
            Sail(voyage, Days);
            var early = GC.GetTotalMemory(forceFullCollection: true);
            Sail(voyage, 9 * Days);
            var late = GC.GetTotalMemory(forceFullCollection: true);
            GC.KeepAlive(voyage);
            Table.Row($"`{name}`", $"{early / 1024:N0}", $"{late / 1024:N0}");
        }
    }

    // Only the wall clock can show what more cores bring, so this one needs a machine that does nothing else.
    private static void Fleet()
    {
        static double WallS(int cores)
        {
            var start = Stopwatch.GetTimestamp();
            var options = new ParallelOptions { MaxDegreeOfParallelism = cores };
            Parallel.For(0, FleetSize, options, seed => Sail(new Voyage(Frozen(seed), ControllerKind.Pi), FleetDays));
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        int[] cores = [1, Environment.ProcessorCount];
        var seconds = Timing.Race(Rounds, () => WallS(cores[0]), () => WallS(cores[1]));
        Table.Head("Cores", $"{FleetSize} units for {FleetDays} days, s", "Unit-days a second", "Against one core");
        foreach (var (count, wallS) in cores.Zip(seconds))
        {
            Table.Row($"{count}", $"{wallS:F2}", $"{FleetSize * FleetDays / wallS:F1}", $"{seconds[0] / wallS:F2}");
        }
    }

    private sealed class TimedSolver(ISystemSolver solver) : ISystemSolver
    {
        public long Ticks { get; set; }

        public void Advance(double durationS)
        {
            var before = Stopwatch.GetTimestamp();
            solver.Advance(durationS);
            Ticks += Stopwatch.GetTimestamp() - before;
        }
    }
}
