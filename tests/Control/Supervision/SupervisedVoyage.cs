using Reefer.Control.Baselines;
using Reefer.Control.Supervision;
using Reefer.Models;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;

namespace Reefer.Control.Tests.Supervision;

/// <summary>A simulated unit under its <see cref="OwnController"/>, which a controller guides, without an agent or a link.</summary>
internal static class SupervisedVoyage
{
    /// <param name="model">What both controllers take the unit to be.</param>
    public static SupervisedOutcome Sail(Scenario plant, UnitProfile model, ControllerKind kind, TimeSpan duration)
    {
        var (unit, own) = (new SimulatedUnit(plant), new OwnController(model));
        var controller = new UnitController(model, kind, plant.SetpointC);
        var (coldestK, warmestK, airK) = (0.0, 0.0, 0.0);
        while (unit.Time < plant.Start + duration)
        {
            var readings = unit.Read();
            unit.Apply(own.Step(readings, controller.Supervise(readings)));
            unit.AdvanceTo(unit.Time + UnitController.Period);
            var cargoK = unit.Truth.CargoC - plant.SetpointC;
            (coldestK, warmestK) = (Math.Min(coldestK, cargoK), Math.Max(warmestK, cargoK));
            airK = Math.Max(airK, unit.Truth.AirC - plant.SetpointC);
        }

        var chargedJ = unit.Truth.DrawnJ + EndCharge.J(plant, unit.Truth);
        return new SupervisedOutcome(chargedJ / Units.JoulesPerKilowattHour, coldestK, warmestK, airK);
    }
}

/// <summary>True figures, with temperatures from the booked set point.</summary>
/// <param name="ChargedKwh">With the <see cref="EndCharge"/>.</param>
internal sealed record SupervisedOutcome(double ChargedKwh, double ColdestCargoK, double WarmestCargoK, double WarmestAirK);
