using Reefer.Models.Components;

namespace Reefer.Control.Observation;

/// <summary>
/// The slow part of a container, which observer and planner share (Sørensen, equations D.1 to D.7). The air settles in under a
/// minute, so it is taken as always in balance. The model is linear: it also gives the change that a change of its inputs causes.
/// </summary>
internal sealed class HoldModel(BoxDesign box, Cargo cargo)
{
    private const double LongestStepS = 120;

    private readonly double _wallToAir = box.WallWPerK * (1 - box.FloorShare);
    private readonly double _wallToFloor = box.WallWPerK * box.FloorShare;

    public BoxDesign Box => box;

    /// <param name="heatW">What the unit and anything unmodelled give to the air; negative when cooling.</param>
    public double AirC(in HoldState state, double heatW, double ambientC) =>
        ((box.FloorWPerK * state.FloorC) + (cargo.AirWPerK * state.CargoC) + (_wallToAir * ambientC) + heatW)
        / (box.FloorWPerK + cargo.AirWPerK + _wallToAir);

    public HoldState Advance(HoldState state, double heatW, double ambientC, double durationS)
    {
        var steps = (int)Math.Ceiling(durationS / LongestStepS);
        for (var step = 0; step < steps; step++)
        {
            var airC = AirC(state, heatW, ambientC);
            var floorW = (box.FloorWPerK * (airC - state.FloorC)) + (_wallToFloor * (ambientC - state.FloorC));
            var cargoW = cargo.AirWPerK * (airC - state.CargoC);
            state = new HoldState(
                state.FloorC + (floorW * durationS / steps / box.FloorJPerK), state.CargoC + (cargoW * durationS / steps / cargo.JPerK));
        }

        return state;
    }
}

internal readonly record struct HoldState(double FloorC, double CargoC);
