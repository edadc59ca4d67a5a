using Reefer.Control;
using Reefer.Models.Faults;
using Reefer.Models.Simulation;
using Reefer.Models.Systems;

namespace Reefer.Bench.Speed;

/// <summary>What acted on a plant in each period of a voyage in closed loop, to be played into the same plant under any solver.</summary>
internal sealed class Recording
{
    private static readonly double PeriodS = UnitController.Period.TotalSeconds;

    private readonly (Commands Actuators, Surroundings Surroundings)[] _inputs;

    public Recording(Scenario scenario, ControllerKind kind, TimeSpan duration)
    {
        var (unit, controller) = (new SimulatedUnit(scenario), new UnitController(scenario.Profile, kind, scenario.SetpointC));
        _inputs = new (Commands, Surroundings)[(int)(duration / UnitController.Period)];
        foreach (ref var input in _inputs.AsSpan())
        {
            unit.Apply(controller.Step(unit.Read()));
            unit.AdvanceTo(unit.Time + UnitController.Period);
            input = (unit.Truth.Actuators, unit.Truth.Surroundings);
        }

        (Scenario, CompressorStarts) = (scenario, unit.Truth.CompressorStarts);
    }

    public Scenario Scenario { get; }

    public int CompressorStarts { get; }

    public int Periods => _inputs.Length;

    public double MeanAmbientC => _inputs.Average(input => input.Surroundings.AmbientC);

    /// <summary>Plays it past the unit's own logic, which has had its say, so that every solver gets the very same inputs.</summary>
    /// <param name="observe">Called after each period.</param>
    /// <returns>The solver, and the processor time of the play.</returns>
    public (TSolver Solver, double Seconds) Play<TSolver>(Func<ComponentSystem, TSolver> solverFor, Action<Plant>? observe = null)
        where TSolver : ISystemSolver
    {
        var plant = new Plant(Scenario, new FaultSizes([]));
        var solver = solverFor(plant.System);
        return (solver, Timing.ProcessorS(() => Play(plant, solver, observe)));
    }

    private void Play(Plant plant, ISystemSolver solver, Action<Plant>? observe)
    {
        foreach (ref readonly var input in _inputs.AsSpan())
        {
            plant.Hold(input.Actuators, input.Surroundings);
            solver.Advance(PeriodS);
            observe?.Invoke(plant);
        }
    }
}
