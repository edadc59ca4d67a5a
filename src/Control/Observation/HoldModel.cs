using Reefer.Models.Components;

namespace Reefer.Control.Observation;

/// <summary>
/// The slow part of a container, which observer and planner share (Sørensen, equations D.1 to D.7). The air settles in under a
/// minute, so it is taken as always in balance. The model is linear: it also gives the change that a change of its inputs causes.
/// </summary>
/// <param name="QuickestPerS">The highest rate at which the cargo may be following the air, for all that is known of it.</param>
internal readonly record struct HoldModel(BoxDesign Box, Cargo Cargo, double QuickestPerS)
{
    /// <summary>What holds the air's temperature against a flow of heat.</summary>
    public double AirWPerK => Box.FloorWPerK + Cargo.AirWPerK + WallToAirWPerK;

    private double WallToAirWPerK => Box.WallWPerK * (1 - Box.FloorShare);

    /// <param name="heatW">What the unit and anything unmodelled give to the air; negative when cooling.</param>
    public double AirC(in HoldState state, double heatW, double ambientC) =>
        ((Box.FloorWPerK * state.FloorC) + (Cargo.AirWPerK * state.CargoC) + (WallToAirWPerK * ambientC) + heatW) / AirWPerK;

    /// <summary>One step of Euler's method, which must be no longer than about two minutes.</summary>
    public HoldState Step(in HoldState state, double heatW, double ambientC, double stepS)
    {
        var airC = AirC(state, heatW, ambientC);
        var floorW = (Box.FloorWPerK * (airC - state.FloorC)) + (Box.WallWPerK * Box.FloorShare * (ambientC - state.FloorC));
        return new HoldState(
            state.FloorC + (stepS * floorW / Box.FloorJPerK),
            state.CargoC + (stepS * (airC - state.CargoC) * Cargo.AirWPerK / Cargo.JPerK),
            state.QuickestC + (stepS * (airC - state.QuickestC) * QuickestPerS));
    }
}

/// <param name="QuickestC">
/// The temperature of the quickest cargo that may be aboard. A slower one's is a weighted mean of this one's past, so limits that hold for
/// this one hold for all.
/// </param>
internal readonly record struct HoldState(double FloorC, double CargoC, double QuickestC);
