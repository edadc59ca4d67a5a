using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Settings;
using Reefer.Cloud.Core.Tuning.Simulation;
using Reefer.Diagnostics;
using Reefer.Models.Cycle;
using Reefer.Models.Profiles;
using Reefer.Models.Refrigerants;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Messages.TuningSets;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Tuning.Rollouts;

/// <summary>
/// Reads what a rollout must know of a container: whether it may be tuned, its twin's fit, and how well it is controlled.
/// </summary>
internal sealed class Candidates(IStore store, UnitProfile profile)
{
    public static readonly TimeSpan Day = TimeSpan.FromDays(1);

    // The agent tells its plan every six hours.
    private const int EventsSearched = 100;

    private readonly Lazy<Refrigerant> _refrigerant = new(() => new SteadyCycle(profile).Refrigerant);

    /// <summary>Null while that is not settled, and during a cold treatment, which nothing may disturb.</summary>
    public static ControlTuning? InForce(DesiredState desired, DateTimeOffset now)
    {
        var report = desired.TuningReport;
        var isUnsettled = report?.State == TuningReport.OnProbation || desired.Tuning?.StatusAt(now) switch
        {
            RequestStatus.Pending => true,
            RequestStatus.Applied => report?.Version != desired.Tuning.Message.Version,
            _ => false,
        };
        var isTreating = desired.Setpoint is { Message.Program.Kind: CargoProgram.ColdTreatment, Answer: not { Applied: false } };
        return isUnsettled || isTreating ? null : report?.Values ?? ControlTuning.BuiltIn;
    }

    /// <returns>Either the candidate, or a word for why it is none.</returns>
    public async Task<(Candidate? Candidate, string Why)> FindAsync(
        ContainerSummary summary, DateTimeOffset now, CancellationToken cancellation)
    {
        if (summary.Latest is not { } latest || now - latest.Time > ContainerSummary.LongestSilence)
        {
            return (null, "silent");
        }

        if (latest.IsOfOtherKind)
        {
            return (null, "unlike_profile");
        }

        // Only our agent reports its request for cooling, and it commands a set point only while the unit's own loops are in control.
        if (latest[Channel.SetpointC] is not { } setpointC || latest[Channel.CoolingRequestW] is null
            || latest[Channel.CommandedSetpointC] is not null)
        {
            return (null, "not_in_control");
        }

        if (summary.Faults.Except(FittedUnit.Wearing).Any())
        {
            return (null, "needs_repair");
        }

        var desired = await store.Desired.ReadAsync(summary.Container, cancellation);
        if (InForce(desired, now) is not { } inForce || inForce.Problem() is not null)
        {
            return (null, "busy");
        }

        var saved = await store.Diagnoses.FindStateBeforeAsync(summary.Container, DateTimeOffset.MaxValue, cancellation);
        if (saved is null || Diagnosis.Restore(profile, saved.Twin()) is not { FitsProfile: { } fits } twin)
        {
            return (null, "twin_learning");
        }

        // The simulation would be of another unit.
        if (!fits && summary.Faults.Count == 0)
        {
            return (null, "unlike_profile");
        }

        var events = await store.Events.ListAsync(summary.Container, null, EventsSearched, cancellation);
        var isPlanned = events.Any(told => told.Kind == "plan" && latest.Time - told.Time < Day);
        var failed = desired.TuningReport?.State == TuningReport.RolledBack ? desired.Tuning?.Message.Tuning : null;
        var unit = FittedUnit.Of(twin.Health, Setpoint.IsChilled(setpointC), isPlanned);
        return (new Candidate(unit, inForce, failed, latest.Time, desired.Profile), "");
    }

    /// <summary>Of the day that ends at <paramref name="end"/>.</summary>
    public async Task<Performance?> MeasureAsync(
        ContainerNumber container, DateTimeOffset end, bool isPlanned, CancellationToken cancellation)
    {
        var samples = await store.Samples.ReadAsync(container, new TimeRange(end - Day, end), 2 * (int)Day.TotalMinutes, cancellation);
        return Performance.Of(samples, isPlanned, _refrigerant.Value);
    }
}

/// <param name="Failed">The tuning that the unit has last rolled back.</param>
/// <param name="Newest">The time of its newest sample.</param>
/// <param name="Profile">Null for an agent too old to say, which takes no tuning set.</param>
internal sealed record Candidate(
    FittedUnit Unit, ControlTuning InForce, ControlTuning? Failed, DateTimeOffset Newest, ProfileMark? Profile);
