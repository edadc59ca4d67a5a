using Reefer.Models.Components;

namespace Reefer.Models.Zones;

/// <summary>
/// One zone: its air, its cargo, and a coil that takes heat in proportion to the share of it that is wet. The valve's driver feeds what
/// boils off, and moves that share towards the one asked for, as far as the pressure across the valve lets it.
/// </summary>
/// <param name="cargoKg">The load's surface, and so its conductance, grows with the power 2/3 of it.</param>
internal sealed class Compartment(ZoneDesign design, double cargoKg, double specificHeat, double startC)
{
    /// <summary>Estimate of the time constant of the valve's driver.</summary>
    public const double FeedLagS = 20;

    // Estimates. The gas is warmed with these transfer units in a dry coil, and a coil that is called wet keeps a fifth for it.
    private const double DryTransferUnits = 2, WettestShare = 0.8;

    private readonly double _cargoWPerK = design.CargoWPerK * Math.Pow(cargoKg / design.CargoKg, 2.0 / 3);

    public ZoneDesign Design => design;

    public double AirC { get; private set; } = startC;

    public double CargoC { get; private set; } = startC;

    public double WetShare { get; private set; }

    /// <summary>In air and cargo, above 0 °C.</summary>
    public double HeldJ => (design.AirJPerK * AirC) + (cargoKg * specificHeat * CargoC);

    /// <summary>A check valve keeps the gas of the other zones from condensing in a coil that is colder than they boil.</summary>
    public double CoolingW(bool blows, double evaporatingC) =>
        WetShare * design.CoilWPerK * (blows ? 1 : CondenserDesign.StillAir) * Math.Max(AirC - evaporatingC, 0);

    public double OutletC(double evaporatingC) =>
        double.Lerp(Math.Max(AirC, evaporatingC), evaporatingC, Math.Exp(-DryTransferUnits * (1 - (WettestShare * WetShare))));

    public double ElectricW(in ZoneCommand command) => command.Blows ? design.FanW + (command.Heater * design.HeaterW) : 0;

    /// <param name="gainW">Through walls, bulkheads and the door.</param>
    public void Advance(in ZoneCommand command, double evaporatingC, in Feed feed, double gainW, double stepS)
    {
        var coolingW = CoolingW(command.Blows, evaporatingC);
        var boiling = coolingW / feed.JPerKg;
        var wanted = boiling + (design.CoilLiquidKg * (command.WetShare - WetShare) / FeedLagS);
        var most = command.WetShare > 0 ? new ExpansionValve(design.ValveM2).MassFlow(1, feed.Density, feed.DropPa) : 0;
        WetShare = Math.Clamp(WetShare + (stepS * (Math.Clamp(wanted, 0, most) - boiling) / design.CoilLiquidKg), 0, 1);

        // Implicit in the cargo, as a light one would otherwise need shorter steps than anything else.
        var cargoJPerK = cargoKg * specificHeat;
        var toCargoW = _cargoWPerK * (AirC - CargoC) / (1 + (stepS * _cargoWPerK * ((1 / cargoJPerK) + (1 / design.AirJPerK))));
        AirC += stepS * (gainW + design.LoadW + ElectricW(command) - coolingW - toCargoW) / design.AirJPerK;
        CargoC += stepS * toCargoW / cargoJPerK;
    }
}

/// <summary>The liquid before the valves.</summary>
/// <param name="JPerKg">What it takes up until it has boiled.</param>
internal readonly record struct Feed(double Density, double DropPa, double JPerKg);
