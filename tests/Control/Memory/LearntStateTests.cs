using Reefer.Control.Supervision;
using Reefer.Control.Voyages;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;

namespace Reefer.Control.Tests.Memory;

public class LearntStateTests
{
    private static UnitController Fresh(UnitProfile? profile = null) => new(profile ?? UnitProfile.StarCool, ControllerKind.Mpc, -20);

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.2)]
    [InlineData(6.0)]
    public void A_restart_keeps_the_cargo_known_and_within_its_band(double awayH)
    {
        var (unit, first) = Sailed();
        var (second, own) = (Fresh(), new OwnController(UnitProfile.StarCool));
        Assert.True(second.Restore(first.Save()));
        Assert.Equal(first.Save(), second.Save());

        Run(unit, awayH, () => own.Step(unit.Read(), new Guidance(-20, FanMode.Continuous)));
        Run(unit, 0.25, () => second.Step(unit.Read()));

        Assert.Equal(1, second.CargoEstimate!.Value.JPerK / first.CargoEstimate!.Value.JPerK, tolerance: 0.1);
        Assert.True(second.Observer!.CargoDoubt < 0.2);
        Assert.Equal(unit.Truth.CargoC, second.CargoEstimateC!.Value, tolerance: 0.05);
        Run(unit, 18, () =>
        {
            Assert.InRange(unit.Truth.CargoC, -20.26, -19.74);
            return second.Step(unit.Read());
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void After_a_day_away_the_cargo_may_be_another_unless_only_the_clock_was_set(bool wasSet)
    {
        var (unit, first) = Sailed();
        var second = Fresh();
        second.Restore(first.Save(), wasSet ? unit.Time.AddDays(1) : null);
        Run(unit, 0.25, () => second.Step(unit.Read() with { Time = unit.Time.AddDays(1) }));

        Assert.Equal(wasSet, second.Observer!.AgeS > 3600);
    }

    [Fact]
    public void Bytes_that_are_damaged_or_of_another_type_of_unit_are_refused()
    {
        var voyage = new Voyage(Trips.Of(-20, 20), ControllerKind.Mpc);
        voyage.Run(days: 0.05);
        var (saved, type, controller) = (voyage.Controller.Save(), UnitProfile.StarCool, Fresh());

        Assert.InRange(saved.Length, 1000, 8000);
        Assert.False(Fresh(type with { Box = type.Box with { WallWPerK = 30 } }).Restore(saved));
        for (var index = 0; index < saved.Length; index += 7)
        {
            Assert.False(controller.Restore(saved.AsSpan(0, index)));
            Assert.False(controller.Restore([.. saved[..index], (byte)(saved[index] ^ 1), .. saved[(index + 1)..]]));
        }

        Assert.Null(controller.Observer);
    }

    // A change to what is carried needs a new version, and a way to read this one.
    [Fact]
    public void Version_1_keeps_its_layout()
    {
        var voyage = new Voyage(Trips.Of(-20, 20), ControllerKind.Mpc);
        voyage.Run(days: 0.05);
        var saved = voyage.Controller.Save();

        Assert.Equal((1, 1 + (8 * (4 + 7 + 226 + 440 + 12)) + 32), (saved[0], saved.Length));
    }

    private static (SimulatedUnit Unit, UnitController Controller) Sailed()
    {
        var (unit, controller) = (new SimulatedUnit(Trips.Of(-20, 15, seed: 51) with { Individual = false, CargoKg = 12_000 }), Fresh());
        Run(unit, 30, () => controller.Step(unit.Read()));
        return (unit, controller);
    }

    private static void Run(SimulatedUnit unit, double hours, Func<Commands> control)
    {
        for (var end = unit.Time.AddHours(hours); unit.Time < end; unit.AdvanceTo(unit.Time + UnitController.Period))
        {
            unit.Apply(control());
        }
    }
}
