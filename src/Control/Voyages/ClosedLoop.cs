using Reefer.Models;
using Reefer.Models.Simulation;
using Reefer.Telemetry.Samples;

namespace Reefer.Control.Voyages;

/// <summary>
/// A simulated unit of any kind under a controller, without an agent or a link. Only readings and commands pass between them.
/// </summary>
/// <param name="unit">Null for the one that the scenario describes.</param>
internal class ClosedLoop(Scenario scenario, IUnitController controller, ISimulatedUnit? unit = null)
{
    private readonly ISimulatedUnit _unit = unit ?? scenario.Unit.Simulate(scenario);
    private double _cargoSumC;
    private double _cargoMinC = scenario.InitialC;
    private double _cargoMaxC = scenario.InitialC;
    private double _airMaxC = scenario.InitialC;
    private double _supplyMinC = double.PositiveInfinity;
    private long _cycles;

    /// <param name="controller">Null for the profile's default.</param>
    public ClosedLoop(Scenario scenario, string? controller)
        : this(scenario, UnitControllers.Create(scenario.Unit, controller, scenario.SetpointC))
    {
    }

    public IUnitController Controller => controller;

    /// <summary>What becomes of the readings on their way to the controller, for trying it on sensors that fail.</summary>
    public Func<Sample, Sample>? Wiring { get; init; }

    /// <summary>Called after each of the controller's periods, for one who judges more than <see cref="Summary"/> holds.</summary>
    public Action<IPlant>? Stepped { get; init; }

    public IPlant Truth => _unit.Truth;

    /// <summary>The true figures of the voyage so far.</summary>
    public VoyageSummary Summary => new(
        Truth.DrawnJ / Units.JoulesPerKilowattHour,
        CargoStartC: scenario.InitialC,
        CargoEndC: Truth.CargoC,
        CargoMeanC: _cycles > 0 ? _cargoSumC / _cycles : scenario.InitialC,
        _cargoMinC,
        _cargoMaxC,
        _airMaxC,
        SupplyMinC: double.IsFinite(_supplyMinC) ? _supplyMinC : scenario.InitialC,
        Truth.CompressorStarts,
        SimulatedS: (_unit.Time - scenario.Start).TotalSeconds);

    /// <summary>Sails on for a time, and gives the sample of each minute as an agent would take it.</summary>
    public IEnumerable<Sample> Sail(TimeSpan duration)
    {
        for (var end = _unit.Time + duration; _unit.Time < end;)
        {
            var readings = Wiring?.Invoke(_unit.Read()) ?? _unit.Read();
            _unit.Apply(controller.Step(readings));
            var sample = readings.Time.Second == 0 ? controller.Report(readings) : (Sample?)null;
            _unit.AdvanceTo(readings.Time + UnitController.Period);
            Tally();
            Stepped?.Invoke(Truth);
            if (sample is { } taken)
            {
                yield return taken;
            }
        }
    }

    private void Tally()
    {
        _cycles++;
        _cargoSumC += Truth.CargoC;
        _cargoMinC = Math.Min(_cargoMinC, Truth.CargoC);
        _cargoMaxC = Math.Max(_cargoMaxC, Truth.CargoC);
        _airMaxC = Math.Max(_airMaxC, Truth.AirC);
        _supplyMinC = Truth.Actuators.EvaporatorFan > 0 ? Math.Min(_supplyMinC, Truth.SupplyC) : _supplyMinC;
    }
}
