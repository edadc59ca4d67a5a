using Reefer.Models.Simulation;
using Reefer.Numerics;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Zones;

/// <summary>A multi-temperature unit on a journey, seen through sensors of the same grade as a container's.</summary>
internal sealed class SimulatedZones : ISimulatedUnit
{
    public const int UnitKind = 2;

    private const double AirLagS = 15;
    private const long StepS = 5;

    private readonly DateTimeOffset _start;
    private readonly Itinerary _itinerary;
    private readonly Sensor[] _air;
    private readonly double[] _probesC;
    private readonly Sensor _ambient, _discharge, _lowSide, _highSide, _power;
    private Commands _commands;
    private long _elapsedS;

    /// <param name="scenario">Its set point and its cargo's temperature are those of the first zone.</param>
    public SimulatedZones(ZonesProfile profile, Scenario scenario)
    {
        scenario.Validate();
        var random = new SeededRandom(SeededRandom.Derive(scenario.Seed, 1));
        var kit = new SensorKit(random, scenario.Individual);
        (_start, _itinerary) = (scenario.Start, new Itinerary(scenario));
        _probesC = [scenario.InitialC, .. profile.Zones.Skip(1).Select(zone => zone.SetpointC)];
        var built = scenario.Individual ? profile.Individual(new SeededRandom(SeededRandom.Derive(scenario.Seed, 0))) : profile;
        Truth = new ZonesPlant(built, scenario.CargoKg, scenario.Cargo.SpecificHeat, _probesC, _itinerary.At(0).AmbientC);
        _air = [.. profile.Zones.Select(_ => kit.InHold())];
        (_ambient, _discharge, _power) = (kit.Ambient(), kit.DischargeGas(), kit.PowerW());
        (_lowSide, _highSide) = (kit.SuctionBar(), kit.DischargeBar());
    }

    public ZonesPlant Truth { get; }

    public DateTimeOffset Time => _start.AddTicks(_elapsedS * TimeSpan.TicksPerSecond);

    IPlant ISimulatedUnit.Truth => Truth;

    /// <summary>A zone's probe. It is the only way to those beyond the <see cref="Zone.Most"/> that a sample carries.</summary>
    public double ReadAir(int index) => _air[index].Read(_probesC[index]);

    public Sample Read()
    {
        var (actuators, surroundings, position) = (Truth.Actuators, Truth.Surroundings, _itinerary.PositionAt(_elapsedS));
        var sample = new Sample(Time)
        {
            [Channel.UnitKind] = UnitKind,
            [Channel.AmbientC] = _ambient.Read(surroundings.AmbientC),
            [Channel.DischargeC] = _discharge.Read(Truth.DischargeC),
            [Channel.SuctionBar] = Math.Max(0, _lowSide.Read(Truth.SuctionPa / Units.PascalsPerBar)),
            [Channel.DischargeBar] = Math.Max(0, _highSide.Read(Truth.DischargePa / Units.PascalsPerBar)),
            [Channel.PowerW] = surroundings.PowerCut ? 0 : Math.Max(0, _power.Read(Truth.PowerW)),
            [Channel.EnergyKwh] = Truth.DrawnJ / Units.JoulesPerKilowattHour,
            [Channel.CompressorHz] = actuators.CompressorHz,
            [Channel.CondenserFan] = actuators.CondenserFan,
            [Channel.Mains] = surroundings.PowerCut ? 0 : 1,
            [Channel.Door] = surroundings.DoorOpen ? 1 : 0,
            [Channel.Latitude] = position?.Latitude,
            [Channel.Longitude] = position?.Longitude,
        };
        for (var index = 0; index < Math.Min(_air.Length, Zone.Most); index++)
        {
            sample[Zone.All[index].AirC] = ReadAir(index);
        }

        return sample;
    }

    public void Apply(in Commands commands) => _commands = commands;

    public void AdvanceTo(DateTimeOffset time)
    {
        for (var endS = (time - _start).Ticks / TimeSpan.TicksPerSecond; _elapsedS < endS;)
        {
            var stepS = Math.Min(endS - _elapsedS, StepS);
            Truth.Advance(_commands, _itinerary.At(_elapsedS), stepS);
            for (var index = 0; index < _probesC.Length; index++)
            {
                _probesC[index] = double.Lerp(_probesC[index], Truth.Zones[index].AirC, stepS / (AirLagS + (stepS / 2.0)));
            }

            _elapsedS += stepS;
        }
    }
}
