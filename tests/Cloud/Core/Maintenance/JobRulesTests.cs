using Reefer.Cloud.Core.Alerts;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Maintenance;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Inspections;
using Reefer.Models.Faults;
using Reefer.Telemetry.Samples;
using Reefer.Telemetry.Trips;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Core.Maintenance;

public sealed class JobRulesTests
{
    private static readonly Finding Leak = new(Fault.RefrigerantLeak, Start.AddDays(-1), Start, 0.9, []) { Severity = Severity.Mild };
    private static readonly Finding Mended = Leak with { Cleared = Start.AddDays(1) };

    [Fact]
    public void A_better_name_and_a_moved_time_are_the_same_job_and_a_second_fault_is_another()
    {
        var moved = Leak with { Raised = Start.AddHours(-2) };
        var renamed = Leak with { Fault = Fault.ExpansionValve, Raised = Start.AddHours(6) };
        var heater = Leak with { Fault = Fault.Heater };

        var jobs = Follow([Leak], [moved], [renamed], [heater, renamed], [heater, renamed]);

        Assert.Equal([(1, Fault.ExpansionValve), (2, Fault.Heater)], jobs.Select(job => (job.Number, job.Finding.Fault)));
        Assert.Equal([StepKind.Opened, StepKind.Renamed], jobs[0].Steps.Select(step => step.Kind));
        Assert.Equal(Alert.IdOf(Box, renamed), jobs[0].Alert);
    }

    [Theory]
    [InlineData(10, 1)]
    [InlineData(20, 2)]
    public void A_fault_that_is_back_within_two_weeks_reopens_its_job(int day, int jobs)
    {
        var followed = Follow([Leak], [Mended], [Leak with { Raised = Start.AddDays(day) }, Mended]);

        Assert.Equal(jobs, followed.Count);
        Assert.Equal(2 - jobs, Assert.Single(followed, job => job.State == JobState.Open).Reopenings);
    }

    [Fact]
    public void A_finding_that_goes_takes_its_job_out_of_the_queue_unless_somebody_has_taken_it_up()
    {
        var taken = Follow([Leak])[0] with { Acknowledged = new("Ana", Start) };

        Assert.Equal(JobState.Gone, Follow([Leak], [Mended])[0].State);
        Assert.Equal(JobState.Gone, Follow([Leak], [])[0].State);
        Assert.Equal(JobState.Open, JobRules.Follow(Box, [taken], [Mended], Start, Start)[0].State);
        Assert.Empty(Follow([Mended]));
    }

    [Theory]
    [InlineData(Fault.RefrigerantLeak, 1.0, 20, CargoRisk.Critical)]
    [InlineData(Fault.RefrigerantLeak, 9.0, 20, CargoRisk.High)]
    [InlineData(Fault.RefrigerantLeak, 9.0, 5, CargoRisk.Medium)]
    [InlineData(Fault.RefrigerantLeak, 30.0, 60, CargoRisk.Medium)]
    [InlineData(Fault.SensorSupply, null, 20, CargoRisk.High)]
    [InlineData(Fault.SensorReturn, null, 20, CargoRisk.Medium)]
    [InlineData(Fault.Unknown, null, 20, CargoRisk.High)]
    internal void The_risk_to_bananas_goes_by_the_fault_and_by_whether_the_unit_outlasts_the_trip(
        Fault fault, double? leastDays, int tripDays, CargoRisk expected)
    {
        var finding = Leak with { Fault = fault, DaysToFailure = leastDays is { } least ? new(least, null) : null };
        Trip trip = new(Start.AddDays(-3)) { End = Start.AddDays(tripDays), Cargo = "Bananas" };

        var urgency = Urgency.Of(finding, Stakes.Of([trip], [], Summary(mains: 1), Start), Start);

        Assert.Equal((expected, "Bananas"), (urgency.Risk, urgency.Cargo));
    }

    [Fact]
    public void Time_runs_down_while_a_loaded_unit_is_silent_and_an_empty_one_has_until_its_next_trip()
    {
        var (finding, later) = (Leak with { DaysToFailure = new(9, 20) }, Start.AddDays(8));
        Trip next = new(Start.AddDays(10));
        (CargoRisk, DateTimeOffset?) Judge(Finding of, ContainerSummary summary, DateTimeOffset now) =>
            Urgency.Of(of, Stakes.Of([next], [new(Start.AddDays(-5))], summary, now), now) is var urgency
                ? (urgency.Risk, urgency.Due)
                : default;

        Assert.Equal((CargoRisk.High, Start.AddDays(9)), Judge(finding, Summary(mains: 1), Start));
        Assert.Equal((CargoRisk.Critical, Start.AddDays(9)), Judge(finding, Summary(mains: 1), later));
        Assert.Equal((CargoRisk.High, Start.AddDays(9)), Judge(finding, Summary(mains: 0), Start.AddHours(5)));
        Assert.Equal((CargoRisk.Low, next.Start), Judge(finding, Summary(mains: 0), Start.AddDays(2)));
        Assert.Equal((CargoRisk.Medium, next.Start), Judge(finding, Summary(mains: 0), later));
        Assert.Equal((CargoRisk.Critical, null), Judge(Leak, Summary(mains: 1) with { Conditions = [AlertKind.Excursion] }, Start));
    }

    [Fact]
    public void A_fault_that_returns_to_a_job_that_was_never_closed_has_to_be_acknowledged_again()
    {
        var taken = Follow([Leak])[0] with { Acknowledged = new("Ana", Start), Assignee = "Ana" };
        var cleared = JobRules.Follow(Box, [taken], [Mended], Start, Start);

        var back = Assert.Single(JobRules.Follow(Box, cleared, [Leak with { Raised = Start.AddDays(60) }, Mended], Start, Start));

        Assert.Equal((null, "Ana"), (back.Acknowledged, back.Assignee));
        Assert.NotNull(Assert.Single(JobRules.Follow(Box, cleared, [Leak], Start, Start)).Acknowledged);
    }

    private static ContainerSummary Summary(int mains) => new(
        Box, true, 1, Start, new Sample(Start) { [Channel.Mains] = mains, [Channel.SetpointC] = 13 }, Start, [], Verdict.Failed, null);

    private static List<Job> Follow(params Finding[][] diagnoses) =>
        diagnoses.Aggregate(new List<Job>(), (jobs, findings) => JobRules.Follow(Box, jobs, findings, Start, Start));
}
