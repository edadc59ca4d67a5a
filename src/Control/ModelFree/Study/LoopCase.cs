using Reefer.Models.Profiles;
using Reefer.Numerics;

namespace Reefer.Control.ModelFree.Study;

/// <summary>A unit and the point at which its loops are tested. No controller is told any of it.</summary>
/// <param name="Hz">The speed at which the unit would hold the point with its usual superheat.</param>
/// <param name="Seed">Of the sensors' noise.</param>
internal sealed record LoopCase(string Name, UnitProfile Unit, double AirC, double AmbientC, double Hz, int EvaporatorFan, long Seed)
{
    private const double Spread = 0.15;

    /// <summary>The first is nearest to the paper's, whose air leaves the coil at about −22 °C.</summary>
    public static LoopCase[] Judged(UnitProfile type, long seed) =>
    [
        Drawn("paper", type, -20, 30, 0.2, 1, SeededRandom.Derive(seed, 0)),
        Drawn("chilled", type, 2, 30, 0.12, 2, SeededRandom.Derive(seed, 1)),
        Drawn("deep-frozen", type, -28, 25, 0.35, 1, SeededRandom.Derive(seed, 2)),
    ];

    /// <summary>Other units at other points, with other noise. A search sees these alone.</summary>
    public static LoopCase[] ForTuning(UnitProfile type, long seed) =>
    [
        Drawn("tuning-frozen", type, -18, 25, 0.18, 1, SeededRandom.Derive(seed, 100)),
        Drawn("tuning-chilled", type, 5, 28, 0.1, 2, SeededRandom.Derive(seed, 101)),
    ];

    private static LoopCase Drawn(string name, UnitProfile type, double airC, double ambientC, double speedShare, int fan, long seed)
    {
        var random = new SeededRandom(seed);
        double Off() => random.Between(1 - Spread, 1 + Spread);
        var (stages, coil, swept, airflow) = (type.Compressor, type.Evaporator, Off(), Off());
        var unit = type with
        {
            Compressor = stages with { FirstStageM3 = stages.FirstStageM3 * swept, SecondStageM3 = stages.SecondStageM3 * swept },
            Condenser = type.Condenser with { AirWPerK = type.Condenser.AirWPerK * Off() },
            Evaporator = coil with
            {
                ValveM2 = coil.ValveM2 * Off(),
                BoilingWPerK = coil.BoilingWPerK * Off(),
                AirWPerK = coil.AirWPerK * Off(),
                MetalJPerK = coil.MetalJPerK * Off(),
                CoilM3 = coil.CoilM3 * Off(),
                FanLowM3PerS = coil.FanLowM3PerS * airflow,
                FanHighM3PerS = coil.FanHighM3PerS * airflow,
            },
        };
        return new LoopCase(name, unit, airC, ambientC, double.Lerp(stages.MinimumHz, stages.MaximumHz, speedShare), fan, seed);
    }
}
