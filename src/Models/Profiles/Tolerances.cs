using Reefer.Numerics;

namespace Reefer.Models.Profiles;

/// <summary>How units of one type differ from their profile. The spreads are our estimates of manufacture and ordinary ageing.</summary>
internal static class Tolerances
{
    public static UnitProfile Individual(this UnitProfile type, SeededRandom random)
    {
        double Within(double share) => random.Between(1 - share, 1 + share);
        var airflow = Within(0.05);
        var fanPower = Within(0.05);
        return type with
        {
            ChargeKg = type.ChargeKg * Within(0.03),
            HeaterW = type.HeaterW * Within(0.05),
            Compressor = type.Compressor with
            {
                FirstStageM3 = type.Compressor.FirstStageM3 * Within(0.03),
                SecondStageM3 = type.Compressor.SecondStageM3 * Within(0.03),
                Clearance = type.Compressor.Clearance * Within(0.15),
                DriveEfficiency = Math.Min(type.Compressor.DriveEfficiency * Within(0.02), 1),
                FrictionWPerHz = type.Compressor.FrictionWPerHz * Within(0.15),
            },
            Condenser = type.Condenser with
            {
                AirWPerK = type.Condenser.AirWPerK * Within(0.08),
                RefrigerantWPerK = type.Condenser.RefrigerantWPerK * Within(0.08),
                SubcoolingEffectiveness = type.Condenser.SubcoolingEffectiveness * Within(0.1),
                FanLowW = type.Condenser.FanLowW * fanPower,
                FanHighW = type.Condenser.FanHighW * fanPower,
            },
            Economizer = type.Economizer with { ValveM2 = type.Economizer.ValveM2 * Within(0.06) },
            Evaporator = type.Evaporator with
            {
                ValveM2 = type.Evaporator.ValveM2 * Within(0.06),
                BoilingWPerK = type.Evaporator.BoilingWPerK * Within(0.08),
                AirWPerK = type.Evaporator.AirWPerK * Within(0.08),
                FanLowM3PerS = type.Evaporator.FanLowM3PerS * airflow,
                FanHighM3PerS = type.Evaporator.FanHighM3PerS * airflow,
                FanLowW = type.Evaporator.FanLowW * fanPower,
                FanHighW = type.Evaporator.FanHighW * fanPower,
            },
            Box = type.Box with
            {
                // Foam only gets worse with age.
                WallWPerK = type.Box.WallWPerK * random.Between(0.95, 1.15),
                FloorWPerK = type.Box.FloorWPerK * Within(0.1),
            },
        };
    }
}
