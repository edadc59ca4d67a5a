using Reefer.Models.Components;
using Reefer.Models.Simulation;
using Reefer.Numerics;

namespace Reefer.Models.Hold.Pallets;

/// <summary>
/// The truth that an estimate of the warmest pallet is judged on: ten rows of pallets, each with its own air, floor, outer cartons and
/// core, stowed in a way that the seed draws. It is blown with a plant's supply air, and does not act back on that plant.
/// All its proportions are our estimates. The baseline for such an estimate is the return air's sensor.
/// </summary>
internal sealed class PalletRows
{
    private const int Rows = 10;

    // Of the walls' heat: through the doors and the end wall. The rest comes through roof, sides and floor.
    private const double DoorShare = 0.1;

    // Natural convection between the air of neighbouring rows.
    private const double AlongWPerK = 15;

    private readonly Scenario _built;
    private readonly double[] _flowShare, _wallShare, _contact, _airC, _floorC, _outerC, _coreC;
    private readonly double _bypass;

    /// <param name="built">With the unit's tolerances, as from <see cref="SimulatedUnit.AsBuilt"/>.</param>
    public PalletRows(Scenario built)
    {
        var random = new SeededRandom(SeededRandom.Derive(built.Seed, 3));
        double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, Rows).Select(value)];
        static double[] Shares(double[] weights) => [.. weights.Select(weight => weight / weights.Sum())];

        // Air escapes upwards through every gap on its way along the floor, and some goes straight back before the first row.
        var atDoor = random.Between(0.25, 0.7);
        (_built, _bypass) = (built, random.Between(0.05, 0.3));
        _flowShare = Shares(Each(row => Math.Pow(atDoor, row / (Rows - 1.0)) * random.Between(0.8, 1.2)));
        _wallShare = Shares(Each(row => ((1 - DoorShare) / Rows) + (row == Rows - 1 ? DoorShare * random.Between(0.6, 1.4) : 0)));
        _contact = Each(_ => random.Between(0.75, 1.25));
        (_airC, _floorC, _outerC, _coreC) = (Start(), Start(), Start(), Start());
        ReturnC = built.InitialC;
        double[] Start() => Each(_ => built.InitialC);
    }

    /// <summary>The air of all rows, mixed.</summary>
    public double ReturnC { get; private set; }

    /// <summary>The mean by mass of the warmest row.</summary>
    public double WarmestC => Enumerable.Range(0, Rows).Max(PalletC);

    /// <summary>Of all rows' outer cartons.</summary>
    public double ColdestC => _outerC.Min();

    /// <param name="stepS">At most a minute.</param>
    public void Step(Plant plant, double stepS)
    {
        var (box, cargo, outside) = (_built.Profile.Box, _built.Cargo, plant.Parts.Outside.Air);
        var (streamWPerK, supplyC) = (plant.Parts.Fans.Draught.StreamWPerK, plant.Actuators.EvaporatorFan > 0 ? plant.SupplyC : ReturnC);
        var (size, rowJPerK) = (Math.Pow(_built.CargoKg / cargo.Kg, 2.0 / 3) / Rows, _built.CargoKg * cargo.SpecificHeat / Rows);
        var (floorWPerK, coreWPerK, leavingC) = (box.FloorWPerK / Rows, cargo.CoreWPerK * size, 0.0);

        // The plant gives the air this much of the fans' heat after its supply sensor.
        supplyC += (1 - EvaporatorDesign.MotorShare) * _built.Profile.Evaporator.FanW(plant.Actuators.EvaporatorFan) / streamWPerK;
        for (var row = 0; row < Rows; row++)
        {
            var (flowWPerK, wallWPerK) = (streamWPerK * (1 - _bypass) * _flowShare[row], box.WallWPerK * _wallShare[row]);
            var cartonWPerK = cargo.AirWPerK * size * _contact[row] * Math.Pow(Rows * _flowShare[row], 0.6);
            var besideC = (_airC[Math.Max(row - 1, 0)] + _airC[Math.Min(row + 1, Rows - 1)]) / 2;
            var drivenW = (flowWPerK * supplyC) + (wallWPerK * (outside.TemperatureC + outside.SunK)) + (floorWPerK * _floorC[row])
                + (cartonWPerK * _outerC[row]) + (2 * AlongWPerK * besideC);
            var airC = _airC[row] = drivenW / (flowWPerK + wallWPerK + floorWPerK + cartonWPerK + (2 * AlongWPerK));
            var (breathW, outwardW) = (plant.Parts.Load.BreathW(_coreC[row]) / Rows, coreWPerK * (_coreC[row] - _outerC[row]));
            _floorC[row] += stepS * floorWPerK * (airC - _floorC[row]) / (box.FloorJPerK / Rows);
            _outerC[row] += stepS * (breathW + ((outwardW + (cartonWPerK * (airC - _outerC[row]))) / cargo.SurfaceShare)) / rowJPerK;
            _coreC[row] += stepS * (breathW - (outwardW / (1 - cargo.SurfaceShare))) / rowJPerK;
            leavingC += _flowShare[row] * airC;
        }

        ReturnC = double.Lerp(leavingC, supplyC, _bypass);
    }

    private double PalletC(int row) => double.Lerp(_coreC[row], _outerC[row], _built.Cargo.SurfaceShare);
}
