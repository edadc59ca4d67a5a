using Reefer.Models.Components;
using Reefer.Models.Hold;
using Reefer.Models.Simulation;

namespace Reefer.Control.Baselines.Foresight;

/// <summary>
/// The plant's hold as two states, in kelvin above the set point. One is the cargo. The other is the mean of floor and cargo by their
/// conductance to the air, which is all that the air and the unit feel of them. The air follows within seconds, so it has no state, and
/// its heat capacity and the coil's are counted with the floor's.
/// </summary>
internal sealed class HoldLumps
{
    private const int Substeps = 200;

    private readonly BoxDesign _box;
    private readonly Load _load;
    private readonly Cargo _cargo;
    private readonly double _setpointC, _floorJPerK, _stepS;
    private readonly Lumps _perHoldK, _perCargoK, _perAmbientK, _perBreathW;

    public HoldLumps(Scenario plant, double stepS)
    {
        (_box, _setpointC, _stepS) = (plant.Profile.Box, plant.SetpointC, stepS);
        _load = new Load(plant.Cargo, plant.CargoKg, plant.SetpointC, losesWater: false);
        (_cargo, _floorJPerK) = (_load.Lump, _box.FloorJPerK + _box.AirJPerK + plant.Profile.Evaporator.MetalJPerK);
        (_perHoldK, _perCargoK) = (Respond(new(1, 0), 0, 0, 0), Respond(new(0, 1), 0, 0, 0));
        (_perAmbientK, _perBreathW, PerCoolingW) = (Respond(default, 1, 0, 0), Respond(default, 0, 1, 0), Respond(default, 0, 0, 1));
    }

    /// <summary>What a watt of cooling throughout a step adds to <see cref="Coast"/>.</summary>
    public Lumps PerCoolingW { get; }

    private double AirWallWPerK => _box.WallWPerK * (1 - _box.FloorShare);

    /// <summary>One step later, without any cooling.</summary>
    public Lumps Coast(Lumps from, double ambientC) => default(Lumps)
        .Plus(_perHoldK, from.HoldK)
        .Plus(_perCargoK, from.CargoK)
        .Plus(_perAmbientK, ambientC - _setpointC)
        .Plus(_perBreathW, _load.BreathW(_setpointC + from.CargoK));

    public double AirK(double holdK, double ambientC, double coolingW) =>
        holdK + (((AirWallWPerK * (ambientC - _setpointC - holdK)) - coolingW) / (_box.FloorWPerK + _cargo.AirWPerK + AirWallWPerK));

    public double EndChargeJ(Lumps at) => EndCharge.J(_box, _cargo, FloorK(at), at.CargoK);

    private double FloorK(Lumps at) => at.HoldK + ((at.HoldK - at.CargoK) * _cargo.AirWPerK / _box.FloorWPerK);

    // The model is linear, so its answers to unit causes give every step.
    private Lumps Respond(Lumps from, double ambientK, double breathW, double coolingW)
    {
        Lumps Rates(Lumps at)
        {
            var (airK, floorK) = (AirK(at.HoldK, _setpointC + ambientK, coolingW), FloorK(at));
            var floor = ((_box.FloorWPerK * (airK - floorK)) + (_box.WallWPerK * _box.FloorShare * (ambientK - floorK))) / _floorJPerK;
            var cargo = ((_cargo.AirWPerK * (airK - at.CargoK)) + breathW) / _cargo.JPerK;
            return new Lumps(double.Lerp(floor, cargo, _cargo.AirWPerK / (_box.FloorWPerK + _cargo.AirWPerK)), cargo);
        }

        for (var substep = 0; substep < Substeps; substep++)
        {
            from = from.Plus(Rates(from.Plus(Rates(from), _stepS / Substeps / 2)), _stepS / Substeps);
        }

        return from;
    }
}

internal readonly record struct Lumps(double HoldK, double CargoK)
{
    public Lumps Plus(Lumps other, double times) => new(HoldK + (other.HoldK * times), CargoK + (other.CargoK * times));
}
