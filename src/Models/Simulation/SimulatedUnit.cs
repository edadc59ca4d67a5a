using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Numerics;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Simulation;

/// <summary>A container on a voyage, as an agent meets it: commands in, readings out.</summary>
internal sealed class SimulatedUnit : ISimulatedUnit
{
    private readonly DateTimeOffset _start;
    private readonly FaultSizes _faults;
    private readonly Itinerary _itinerary;
    private readonly Instruments _instruments;
    private readonly FurtherProbes? _probes;
    private Commands _commands;
    private long _elapsedS;

    public SimulatedUnit(Scenario scenario)
    {
        scenario.Validate();
        (_start, _faults, _itinerary) = (scenario.Start, new FaultSizes(scenario.Faults), new Itinerary(scenario));
        Truth = new Plant(scenario.Individual ? AsBuilt(scenario) : scenario, _faults);
        _instruments = new Instruments(Truth, _faults, new SeededRandom(SeededRandom.Derive(scenario.Seed, 1)), scenario.Individual);
        _probes = scenario.HasThreeProbes
            ? new FurtherProbes(new SensorKit(new SeededRandom(SeededRandom.Derive(scenario.Seed, 2)), scenario.Individual))
            : null;
    }

    /// <summary>For judging a run. It must never reach a controller or a detector.</summary>
    public Plant Truth { get; }

    IPlant ISimulatedUnit.Truth => Truth;

    public DateTimeOffset Time => _start.AddTicks(_elapsedS * TimeSpan.TicksPerSecond);

    public Sample Read()
    {
        var sample = _instruments.Read(Time);
        _probes?.Read(Truth.Parts.Load, ref sample);
        if (_itinerary.PositionAt(_elapsedS) is { } position)
        {
            (sample[Channel.Latitude], sample[Channel.Longitude]) = (position.Latitude, position.Longitude);
        }

        return sample;
    }

    public void Apply(in Commands commands) => _commands = commands;

    public void AdvanceTo(DateTimeOffset time)
    {
        for (var endS = (time - _start).Ticks / TimeSpan.TicksPerSecond; _elapsedS < endS;)
        {
            var stepS = Math.Min(endS - _elapsedS, (long)Plant.LogicPeriodS);
            _faults.MoveTo(_elapsedS);
            Truth.Advance(_commands, _itinerary.At(_elapsedS), stepS);
            _instruments.Follow(stepS);
            _elapsedS += stepS;
        }
    }

    /// <summary>With the tolerances that the seed draws for unit and cargo.</summary>
    public static Scenario AsBuilt(Scenario scenario)
    {
        var random = new SeededRandom(SeededRandom.Derive(scenario.Seed, 0));
        return scenario with
        {
            Profile = scenario.Profile.Individual(random),
            Cargo = scenario.Cargo with { AirWPerK = scenario.Cargo.AirWPerK * random.Between(0.85, 1.15) },
        };
    }
}
