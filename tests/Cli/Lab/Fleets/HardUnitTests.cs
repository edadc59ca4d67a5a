using Reefer.Cli.Lab.Fleets;
using Reefer.Diagnostics;
using Reefer.Diagnostics.Findings;
using Reefer.Models.Faults;

namespace Reefer.Cli.Tests.Lab.Fleets;

/// <summary>Drawn units that the detectors were tuned on, each for a kind of mistake.</summary>
public class HardUnitTests
{
    private const Cohort Tuned = (Cohort)4_000_000;

    [Fact]
    public void A_dry_cargo_after_a_moist_one_is_no_loss_of_airflow() => Assert.Empty(Diagnose(DrawnUnit.Healthy(Tuned, 13), days: 18));

    [Fact]
    public void A_unit_whose_first_hours_were_unlike_the_rest_raises_nothing() =>
        Assert.Empty(Diagnose(DrawnUnit.Healthy(Tuned, 446), days: 15));

    [Fact]
    public void An_overcharge_that_only_cools_the_liquid_is_named() =>
        Assert.Equal(Fault.Overcharge, Diagnose(DrawnUnit.Faulty(Tuned, 71), days: 7)[0].Fault);

    private static IReadOnlyList<Finding> Diagnose(DrawnUnit unit, int days)
    {
        var diagnosis = new Diagnosis(unit.Profile);
        foreach (var sample in unit.Logging.Keep(unit.Sail()).TakeWhile(sample => sample.Time < DrawnUnit.Start.AddDays(days)))
        {
            diagnosis.Observe(sample.Rounded());
        }

        return diagnosis.BareFindings;
    }
}
