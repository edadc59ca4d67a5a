using Reefer.Control.Baselines.Foresight;
using Reefer.Control.Voyages;
using Reefer.Models.Simulation;

namespace Reefer.Control.Baselines.Study;

/// <summary>The <see cref="Outcome"/> of one voyage.</summary>
internal static class Trial
{
    public static Outcome Sail(Scenario plant, UnitController controller, TimeSpan duration, CancellationToken stop = default)
    {
        var referee = new Referee(plant.SetpointC, duration, UnitController.Period.TotalSeconds);
        var voyage = new Voyage(plant, controller)
        {
            Watch = truth => referee.Add(
                new Moment(truth.AirC, truth.CargoC, Supply.Of(truth), truth.PowerW, Math.Min(truth.Actuators.EvaporatorFan, 1)),
                Supply.Of(truth)),
        };
        foreach (var _ in voyage.Sail(duration))
        {
            stop.ThrowIfCancellationRequested();
        }

        return referee.Close(voyage.Truth.DrawnJ, EndCharge.J(plant, voyage.Truth), voyage.Truth.CompressorStarts);
    }

    public static Outcome Bound(Scenario plant, UnitMap map, VoyageLimits limits, TimeSpan duration, CancellationToken stop = default)
    {
        var (best, setpointC) = (new ForesightBound(plant, map, limits, duration).Solve(stop), plant.SetpointC);
        var referee = new Referee(setpointC, duration, best.StepS);
        foreach (var (unit, airK, cargoK) in best.Steps)
        {
            var moment = new Moment(setpointC + airK, setpointC + cargoK, setpointC + unit.MeanSupplyK, unit.PowerW, unit.FanShare);
            referee.Add(moment, setpointC + unit.LowestSupplyK);
        }

        return referee.Close(best.DrawnJ, best.EndChargeJ, compressorStarts: null);
    }
}
