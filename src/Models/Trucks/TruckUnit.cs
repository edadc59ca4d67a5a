using Reefer.Models.Simulation;
using Reefer.Numerics;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Models.Trucks;

/// <summary>A truck on its way, with its sensors. Their tolerances and noise are those of the container's.</summary>
internal sealed class TruckUnit : ISimulatedUnit
{
    private const double AirLagS = 10;

    private readonly DateTimeOffset _start;
    private readonly int? _kind;
    private readonly Itinerary _itinerary;
    private readonly Sensor _supply, _return, _cargo, _ambient, _suction, _coil, _lowSide, _highSide, _power;
    private Commands _commands;
    private double _supplyC, _returnC;
    private long _elapsedS;

    public TruckUnit(Scenario scenario)
    {
        scenario.Validate();
        var type = (TruckProfile)scenario.Unit;
        if (scenario.CargoKg > type.Box.PayloadKg)
        {
            throw new BadInputException(FormattableString.Invariant(
                $"A cargo of {scenario.CargoKg} kg is too heavy for {Quoted.Text(type.Name)}, which takes {type.Box.PayloadKg} kg."));
        }

        var random = new SeededRandom(SeededRandom.Derive(scenario.Seed, 0));
        var kit = new SensorKit(random, scenario.Individual);
        (_start, _kind, _itinerary) = (scenario.Start, scenario.Unit.UnitKind, new Itinerary(scenario));
        Truth = new TruckPlant(scenario.Individual ? type.Individual(random) : type, scenario);
        (_supply, _return, _cargo) = (kit.InHold(), kit.InHold(), kit.InHold());
        (_ambient, _suction, _coil) = (kit.Ambient(), kit.OnPipe(), kit.OnPipe());
        (_lowSide, _highSide, _power) = (kit.SuctionBar(), kit.DischargeBar(), kit.PowerW());
        _supplyC = _returnC = Truth.AirC;
    }

    /// <summary>As on a test rig: the whole heat load by the seconds since the start, in place of walls, door and cargo.</summary>
    public Func<double, double>? ImposedLoadW { get; init; }

    /// <inheritdoc cref="ISimulatedUnit.Truth"/>
    public TruckPlant Truth { get; }

    IPlant ISimulatedUnit.Truth => Truth;

    public DateTimeOffset Time => _start.AddTicks(_elapsedS * TimeSpan.TicksPerSecond);

    public Sample Read()
    {
        var (flows, actuators, outside, position) = (Truth.Flows, Truth.Actuators, Truth.Surroundings, _itinerary.PositionAt(_elapsedS));
        return new Sample(Time)
        {
            [Channel.UnitKind] = _kind,
            [Channel.SupplyC] = _supply.Read(_supplyC),
            [Channel.ReturnC] = _return.Read(_returnC),
            [Channel.Cargo1C] = _cargo.Read(Truth.CargoC),
            [Channel.AmbientC] = _ambient.Read(outside.AmbientC),
            [Channel.SuctionC] = _suction.Read(flows.SuctionC),
            [Channel.EvaporatorC] = _coil.Read(Truth.CoilC),
            [Channel.SuctionBar] = Math.Max(0, _lowSide.Read(flows.SuctionPa / Units.PascalsPerBar)),
            [Channel.DischargeBar] = Math.Max(0, _highSide.Read(flows.DischargePa / Units.PascalsPerBar)),
            [Channel.PowerW] = outside.PowerCut ? 0 : Math.Max(0, _power.Read(flows.PowerW)),
            [Channel.EnergyKwh] = Truth.DrawnJ / Units.JoulesPerKilowattHour,
            [Channel.CompressorHz] = actuators.CompressorHz,
            [Channel.CondenserFan] = actuators.CondenserFan,
            [Channel.EvaporatorFan] = actuators.EvaporatorFan,
            [Channel.Mains] = outside.PowerCut ? 0 : 1,
            [Channel.Door] = outside.DoorOpen ? 1 : 0,
            [Channel.Latitude] = position?.Latitude,
            [Channel.Longitude] = position?.Longitude,
        };
    }

    public void Apply(in Commands commands) => _commands = commands;

    public void AdvanceTo(DateTimeOffset time)
    {
        for (var endS = (time - _start).Ticks / TimeSpan.TicksPerSecond; _elapsedS < endS;)
        {
            var stepS = Math.Min(endS - _elapsedS, (long)Plant.LogicPeriodS);
            Truth.Advance(_commands, _itinerary.At(_elapsedS), stepS, ImposedLoadW?.Invoke(_elapsedS + (stepS / 2.0)));
            var share = 1 - Math.Exp(-stepS / AirLagS);
            (_supplyC, _returnC) = (double.Lerp(_supplyC, Truth.SupplyC, share), double.Lerp(_returnC, Truth.AirC, share));
            _elapsedS += stepS;
        }
    }
}
