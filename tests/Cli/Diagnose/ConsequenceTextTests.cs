using Reefer.Cli.Diagnose;
using Reefer.Diagnostics.Findings;
using Reefer.Models.Faults;

namespace Reefer.Cli.Tests.Diagnose;

public sealed class ConsequenceTextTests
{
    private static readonly Finding Fouled =
        new(Fault.CondenserFouling, default, default, 0.9, []) { Severity = Severity.Moderate, CostKwhPerDay = 2.5 };

    [Theory]
    [InlineData(3, 9.0, "loses its set point in 3 to 9 days.")]
    [InlineData(1, null, "holds its set point for at least 1 day.")]
    [InlineData(0, null, "may lose its set point any day.")]
    public void A_range_without_a_far_end_promises_no_failure(double least, double? most, string sentence) => Assert.Equal(
        ["It is moderate, and wastes about 2.5 kWh a day.", $"If it goes on growing as it has, the unit {sentence}"],
        ConsequenceText.Of(Fouled with { DaysToFailure = new(least, most) }));

    [Fact]
    public void A_cleared_finding_costs_nothing() => Assert.Empty(ConsequenceText.Of(Fouled with { Cleared = DateTimeOffset.UnixEpoch }));
}
