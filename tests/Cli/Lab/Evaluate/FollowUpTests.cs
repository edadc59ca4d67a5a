using Reefer.Cli.Lab.Evaluate;
using Reefer.Cli.Lab.Fleets;
using Reefer.Diagnostics;
using Reefer.Diagnostics.Inspections;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Models.Simulation;
using Reefer.Models.Weather;

namespace Reefer.Cli.Tests.Lab.Evaluate;

public sealed class FollowUpTests
{
    [Theory]
    [InlineData(null, "")]
    [InlineData("heater:0.8@1", "heater")]
    public void Another_make_that_never_defrosted_passes_after_sisters_and_a_self_test_unless_its_heater_is_weak(string? fault, string held)
    {
        var usual = UnitProfile.StarCool;
        var scenario = new Scenario(DrawnUnit.Start, -20, new DailySine(27, 4))
        {
            Profile = usual with
            {
                Condenser = usual.Condenser with { AirWPerK = 1000, RefrigerantWPerK = 2400 },
                Evaporator = usual.Evaporator with { ValveM2 = 8e-6, FanLowM3PerS = 0.8 },
            },
            Faults = fault is null ? [] : [InjectedFault.Parse(fault)],
        };
        var unit = new DrawnUnit(1, Make.Foreign, "pi", [new Leg(scenario, 4, null)], [], null, new Logging(Grade.Full, 1, [], 1));
        var diagnosis = new Diagnosis(unit.Profile);
        foreach (var sample in unit.Sail())
        {
            diagnosis.Observe(sample);
        }

        Assert.Equal(["type", "heater"], diagnosis.Inspect().Checks.Where(one => one.Verdict != Verdict.Passed).Select(one => one.Name));

        var followUp = FollowUp.Of(unit, diagnosis, default);

        Assert.Equal((Verdict.Check, fault is null), (followUp.WithSisters, followUp.AfterSelfTest == Verdict.Passed));
        Assert.Equal(held, string.Join(' ', followUp.HeldBy));
    }
}
