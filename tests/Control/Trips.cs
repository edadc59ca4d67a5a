using Reefer.Control.Voyages;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;
using Reefer.Numerics;

namespace Reefer.Control.Tests;

internal static class Trips
{
    public static DateTimeOffset Start { get; } = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>A unit with tolerances and sensor bias of its own, which the controller is not told.</summary>
    public static Scenario Of(double setpointC, double ambientC, long seed = 1) =>
        new(Start, setpointC, new DailySine(ambientC, 5)) { Individual = true, Seed = seed };

    /// <summary>Box, coils, fans and compressor are each a fifth over or under the profile that the controller is given.</summary>
    public static Voyage Mismatched(Scenario scenario, long seed)
    {
        var (random, type) = (new SeededRandom(seed), UnitProfile.StarCool);
        double Off() => random.Below(2) == 0 ? 0.8 : 1.2;
        var (flow, fans, size) = (Off(), Off(), Off());
        var (box, coil, stages) = (type.Box, type.Evaporator, type.Compressor);
        var built = type with
        {
            Box = box with { WallWPerK = box.WallWPerK * Off(), FloorWPerK = box.FloorWPerK * Off(), FloorJPerK = box.FloorJPerK * Off() },
            Condenser = type.Condenser with { AirWPerK = type.Condenser.AirWPerK * Off() },
            Evaporator = coil with
            {
                AirWPerK = coil.AirWPerK * Off(),
                FanLowM3PerS = coil.FanLowM3PerS * flow,
                FanHighM3PerS = coil.FanHighM3PerS * flow,
                FanLowW = coil.FanLowW * fans,
                FanHighW = coil.FanHighW * fans,
            },
            Compressor = stages with { FirstStageM3 = stages.FirstStageM3 * size, SecondStageM3 = stages.SecondStageM3 * size },
        };
        return new Voyage(scenario with { Profile = built }, new UnitController(type, ControllerKind.Mpc, scenario.SetpointC));
    }

    public static VoyageSummary Run(this Voyage voyage, double days)
    {
        _ = voyage.Sail(TimeSpan.FromDays(days)).Count();
        return voyage.Summary;
    }
}
