using Reefer.Models.Components;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Numerics;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Simulation;

/// <summary>A container on a voyage, as an agent meets it: commands in, readings out.</summary>
internal sealed class SimulatedUnit
{
    // Weather and faults change slowly, so they are looked up this seldom and held in between.
    private const int SurroundingsEverySteps = 10;

    private readonly Scenario _scenario;
    private readonly FaultSizes _faults;
    private readonly Instruments _instruments;
    private Commands _commands;
    private double _ambientC;
    private long _steps;
    private (long Minute, Weather.Position? Position) _fix = (-1, null);

    public SimulatedUnit(Scenario scenario)
    {
        scenario.Validate();
        var build = new SeededRandom(SeededRandom.Derive(scenario.Seed, 0));
        var (profile, cargo) = (scenario.Profile, Cargo.OfMass(scenario.CargoKg));
        if (scenario.Individual)
        {
            profile = profile.Individual(build);
            cargo = cargo with { AirWPerK = cargo.AirWPerK * build.Between(0.85, 1.15) };
        }

        _scenario = scenario;
        _faults = new FaultSizes(scenario.Faults);
        Truth = new Plant(profile, cargo, _faults, scenario.SetpointC, scenario.Weather.AmbientC(0));
        _instruments = new Instruments(Truth, _faults, new SeededRandom(SeededRandom.Derive(scenario.Seed, 1)), scenario.Individual);
    }

    /// <summary>For judging a run. It must never reach a controller or a detector.</summary>
    public Plant Truth { get; }

    public DateTimeOffset Time => _scenario.Start.AddTicks((long)(ElapsedS * TimeSpan.TicksPerSecond));

    private double ElapsedS => _steps * Plant.StepS;

    public Sample Read()
    {
        var minute = (long)ElapsedS / 60;
        if (_fix.Minute != minute)
        {
            _fix = (minute, _scenario.Weather.PositionAt(minute * 60));
        }

        var sample = _instruments.Read(Time);
        sample[Channel.Latitude] = _fix.Position?.Latitude;
        sample[Channel.Longitude] = _fix.Position?.Longitude;
        return sample;
    }

    public void Apply(in Commands commands) => _commands = commands;

    /// <summary>Runs on under the last commands, in whole steps.</summary>
    public void AdvanceTo(DateTimeOffset time)
    {
        for (var last = (long)((time - _scenario.Start).TotalSeconds / Plant.StepS); _steps < last; _steps++)
        {
            if (_steps % SurroundingsEverySteps == 0)
            {
                _faults.MoveTo(ElapsedS);
                _ambientC = _scenario.Weather.AmbientC(ElapsedS);
            }

            Truth.Step(_commands, _ambientC);
            _instruments.Follow();
        }
    }
}
