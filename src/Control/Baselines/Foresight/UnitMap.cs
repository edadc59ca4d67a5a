using System.Collections.Concurrent;
using Reefer.Control.Loops;
using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;

namespace Reefer.Control.Baselines.Foresight;

/// <summary>
/// What each duty does, measured on the simulated unit itself under the controllers' inner loops, with floor and cargo held at one
/// temperature. So the figures include what a steady model lacks: starts, the valves' hunting, and this unit's tolerances.
/// It is safe to share between threads.
/// </summary>
/// <param name="plant">Its unit, cargo and set point count; its weather does not.</param>
/// <param name="model">The profile that the inner loops believe.</param>
internal sealed class UnitMap(Scenario plant, UnitProfile model)
{
    private const double AmbientStepK = 5, HoldStepK = 2;
    private const int ColdestHoldNode = -1;
    private const int SettleS = 1200, MeasureS = 1200;

    // A floor so heavy that it stays as it is, and still shows by its drift how much heat has reached it.
    private const double PinnedJPerK = 1e12;

    // A little under what the model gives, so that a weaker unit too stays at its lowest speed.
    private const double LowestSpeedShare = 0.93;

    private readonly SteadyCycle _cycle = new(model);
    private readonly ConcurrentDictionary<(Duty Duty, int Hold, int Ambient), Performance> _measured = [];

    /// <param name="holdK">Floor and cargo, above the set point.</param>
    public Performance At(Duty duty, double holdK, double ambientC)
    {
        var hold = Math.Max((int)Math.Floor(holdK / HoldStepK), ColdestHoldNode);
        var ambient = (int)Math.Floor(ambientC / AmbientStepK);
        Performance Node(int holdNode, int ambientNode) =>
            _measured.GetOrAdd((duty, holdNode, ambientNode), at => Measure(at.Duty, at.Hold * HoldStepK, at.Ambient * AmbientStepK));

        var warmer = (ambientC / AmbientStepK) - ambient;
        Performance Row(int node) =>
            warmer > 0 ? Performance.Between(Node(node, ambient), Node(node, ambient + 1), warmer) : Node(node, ambient);
        return Performance.Between(Row(hold), Row(hold + 1), (holdK / HoldStepK) - hold);
    }

    private Performance Measure(Duty duty, double holdK, double ambientC)
    {
        var (box, holdC) = (plant.Profile.Box, plant.SetpointC + holdK);
        var unit = new SimulatedUnit(plant with
        {
            Profile = plant.Profile with { Box = box with { FloorJPerK = PinnedJPerK } },
            Cargo = plant.Cargo with { SpecificHeat = PinnedJPerK / plant.CargoKg },
            CargoStartC = holdC,
            Weather = new DailySine(ambientC, 0),
        });
        var (truth, inner, working) = (unit.Truth, new InnerLoops(_cycle), DemandOf(duty, holdC, ambientC));
        var (periodS, stepS) = (duty.RunS + duty.RestS, (int)UnitController.Period.TotalSeconds);

        (double LowestC, double MeanC, double FanShare, int TimeS) Run(int leastS)
        {
            var timeS = periodS * (int)Math.Ceiling((double)leastS / periodS);
            var (lowestC, sumCS, blowingS) = (holdC, 0.0, 0.0);
            for (var elapsedS = 0; elapsedS < timeS; elapsedS += stepS)
            {
                var demand = elapsedS % periodS < duty.RunS ? working : new Demand(0, duty.RestFan);
                unit.Apply(inner.Step(demand, unit.Read(), truth.AirC, ambientC, stepS));
                unit.AdvanceTo(unit.Time + UnitController.Period);
                var supplyC = Supply.Of(truth);
                (lowestC, sumCS) = (Math.Min(lowestC, supplyC), sumCS + (supplyC * stepS));
                blowingS += truth.Actuators.EvaporatorFan > 0 ? stepS : 0;
            }

            return (lowestC, sumCS / timeS, blowingS / timeS, timeS);
        }

        Run(SettleS);
        var (drawnJ, floorC) = (truth.DrawnJ, truth.Parts.Box.FloorC);
        var run = Run(MeasureS);

        // The floor's heat gives the air's exact mean, and that gives what floor, cargo and walls have lost to the air.
        var floorGainW = PinnedJPerK * (truth.Parts.Box.FloorC - floorC) / run.TimeS;
        var floorToAirW = (box.WallWPerK * box.FloorShare * (ambientC - holdC)) - floorGainW;
        var sagK = floorToAirW / box.FloorWPerK;
        var wallsToAirW = box.WallWPerK * (1 - box.FloorShare) * (ambientC - holdC + sagK);
        var coolingW = floorToAirW + wallsToAirW + (truth.Parts.Load.SurfaceWPerK * sagK);
        return new Performance(
            coolingW, (truth.DrawnJ - drawnJ) / run.TimeS, run.LowestC - plant.SetpointC, run.MeanC - plant.SetpointC, run.FanShare);
    }

    private Demand DemandOf(Duty duty, double holdC, double ambientC)
    {
        if (duty.Effort is not { } effort)
        {
            return new Demand(duty.Heats ? -model.HeaterW : 0, duty.Fan);
        }

        var hz = double.Lerp(model.Compressor.MinimumHz, model.Compressor.MaximumHz, effort);
        var coolingW = _cycle.Settle(hz, condenserFan: 1, duty.Fan, holdC, ambientC).Flows.CoolingW;
        return new Demand(effort > 0 ? coolingW : LowestSpeedShare * coolingW, duty.Fan) { LowestSupplyC = holdC - duty.MostDropK };
    }
}
