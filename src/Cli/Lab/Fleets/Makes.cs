using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Numerics;

namespace Reefer.Cli.Lab.Fleets;

/// <summary>Made-up types of reefer: the built-in one's layout, with another size of every component.</summary>
internal static class Makes
{
    // No maker would sell a unit that cannot carry the coldest cargo through the trade's rating ambient with this much to spare.
    private const double ColdestC = -26, RatingC = 38, Reserve = 1.25;

    public static UnitProfile Draw(SeededRandom random)
    {
        while (true)
        {
            var make = Vary(UnitProfile.StarCool, random);
            var capacityW = new SteadyCycle(make).Settle(make.Compressor.MaximumHz, 2, 2, ColdestC, RatingC).NetCoolingW;
            if (capacityW >= Reserve * make.Box.WallWPerK * (RatingC - ColdestC))
            {
                return make;
            }
        }
    }

    // The ranges stay inside those that a profile may have, in which the simulator is known to be stable.
    private static UnitProfile Vary(UnitProfile type, SeededRandom random)
    {
        double Times(double least, double most) => Math.Exp(random.Between(Math.Log(least), Math.Log(most)));
        var (swept, charge, airflow, fanPower) = (Times(0.7, 1.25), Times(0.85, 1.5), Times(0.7, 1.4), Times(0.6, 1.4));
        var (compressor, condenser, evaporator, box) = (type.Compressor, type.Condenser, type.Evaporator, type.Box);
        return type with
        {
            Name = "drawn",
            ChargeKg = type.ChargeKg * charge * Times(0.97, 1.08),
            HeaterW = type.HeaterW * Times(0.65, 1.4),
            ElectronicsW = type.ElectronicsW * Times(0.5, 4),
            Compressor = compressor with
            {
                MinimumHz = Math.Round(random.Between(15, 30)),
                MaximumHz = Math.Round(random.Between(85, 120)),
                FirstStageM3 = compressor.FirstStageM3 * swept,
                SecondStageM3 = compressor.SecondStageM3 * swept * Times(0.85, 1.05),
                Clearance = compressor.Clearance * Times(0.6, 1.7),
                SuctionLossPaPerHz = compressor.SuctionLossPaPerHz * Times(0.5, 2),
                DischargeLossPaPerHz = compressor.DischargeLossPaPerHz * Times(0.5, 2),
                DriveEfficiency = random.Between(0.7, 0.93),
                FrictionWPerHz = compressor.FrictionWPerHz * Times(0.4, 2),
                CasingJPerK = compressor.CasingJPerK * Times(1, 3),
                CasingWPerK = compressor.CasingWPerK * Times(0.5, 2),
            },
            Condenser = condenser with
            {
                RefrigerantWPerK = condenser.RefrigerantWPerK * Times(0.7, 1.8),
                AirWPerK = condenser.AirWPerK * Times(0.65, 1.5),
                MetalJPerK = condenser.MetalJPerK * Times(0.9, 2),
                VolumeM3 = condenser.VolumeM3 * Math.Max(charge, 1),
                FilmKg = condenser.FilmKg * charge,
                PressureDropPaSPerKg = condenser.PressureDropPaSPerKg * Times(0.3, 1.6),
                SubcoolingEffectiveness = random.Between(0.3, 0.7),
                FanLowW = condenser.FanLowW * Times(0.7, 2),
                FanHighW = condenser.FanHighW * Times(0.7, 1.5),
            },
            Receiver = type.Receiver with { CapacityKg = type.Receiver.CapacityKg * charge, SealKg = type.Receiver.SealKg * charge },
            Economizer = type.Economizer with
            {
                ConductanceWPerK = type.Economizer.ConductanceWPerK * Times(0.4, 1.6),
                ValveM2 = type.Economizer.ValveM2 * Times(0.6, 1.5),
            },
            Evaporator = evaporator with
            {
                ValveM2 = evaporator.ValveM2 * Times(0.55, 1.25),
                BoilingWPerK = evaporator.BoilingWPerK * Times(0.55, 1.35),
                VapourWPerK = evaporator.VapourWPerK * Times(0.55, 1.35),
                AirWPerK = evaporator.AirWPerK * Times(0.45, 1.4),
                MetalJPerK = evaporator.MetalJPerK * Times(1, 2),
                CoilM3 = evaporator.CoilM3 * charge * Times(0.9, 1.1),
                FanLowM3PerS = evaporator.FanLowM3PerS * airflow * Times(0.9, 1.15),
                FanHighM3PerS = evaporator.FanHighM3PerS * airflow,
                FanLowW = evaporator.FanLowW * fanPower * Times(0.8, 1.5),
                FanHighW = evaporator.FanHighW * fanPower,
                ChokingFrostKg = evaporator.ChokingFrostKg * Times(0.6, 1.6),
            },
            Box = box with
            {
                WallWPerK = box.WallWPerK * Times(0.55, 1.25),
                FloorShare = box.FloorShare * Times(0.7, 1.4),
                AirJPerK = box.AirJPerK * Times(0.8, 2),
                FloorJPerK = box.FloorJPerK * Times(0.5, 1.3),
                FloorWPerK = box.FloorWPerK * Times(0.4, 1.2),
            },
        };
    }
}
