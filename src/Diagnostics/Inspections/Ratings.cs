using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Health;
using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using static System.FormattableString;

namespace Reefer.Diagnostics.Inspections;

/// <summary>
/// The twin measures change, and takes what it first sees of a part as healthy. A pass also needs that to have been so, by the
/// profile, a baseline or sister units.
/// </summary>
internal static class Ratings
{
    // Estimates: well under a moderate fault, and beyond tolerances and sun.
    private const double LeastHeaterShare = 0.6, MostWallShare = 1.4;

    /// <summary>Null where a baseline vouches for its first days, or a finding already tells what was wrong with them.</summary>
    /// <param name="findings">The cleared ones too.</param>
    /// <param name="fitsSisters">Whether it runs as its sister units do.</param>
    public static InspectionCheck? CheckType(DiagnosisState state, IReadOnlyList<Finding> findings, bool fitsSisters)
    {
        const string Name = "type";
        if (state.Memory.WasTaught || findings.Any(finding => finding.Since < state.Summary?.Through))
        {
            return null;
        }

        return state.Summary is not { } summary
            ? new(Name, Verdict.Check, "It has not been compared with its profile. That takes two days of running, with compressor_hz.")
            : FirstDays.FitsProfile(summary) ? Strayed(state, findings) is { } how
                ? new(Name, Verdict.Check, how)
                : new(Name, Verdict.Passed, "It has run as a healthy unit of its profile does.")
            : fitsSisters ? new(Name, Verdict.Passed, "It runs as its sister units do. This rests on other units.")
            : new(
                Name,
                Verdict.Check,
                "It has differed from its profile from the start: either it was faulty then, or it is another type. "
                + "Its own profile, a healthy baseline or sister units would tell.");
    }

    /// <summary>Heater and walls may first be seen long after a unit's first days, so they are always held against the profile.</summary>
    public static IReadOnlyList<HealthParameter> Applied(IReadOnlyList<HealthParameter> health, DiagnosisState state, UnitProfile profile)
    {
        if (state.Memory.WasTaught)
        {
            return health;
        }

        var heaterW = profile.HeaterW + state.Memory.Blocks.Select(block => block.Entries[Residual.Heater.Index]?.Deviation)
            .LastOrDefault(deviation => deviation is not null);
        var wallWPerK = state.Summary is { } summary && FirstDays.FitsProfile(summary) && Duty.Of(state) is { } duty
            ? Capacity.MeasuredWPerK(duty, profile, wear: 0)
            : null;
        string? Shortfall(Fault fault) => fault switch
        {
            Fault.Heater when heaterW < LeastHeaterShare * profile.HeaterW =>
                Invariant($"The heater's power at full duty is {heaterW:F0} W, where its profile has {profile.HeaterW:F0} W."),
            Fault.Insulation when wallWPerK > MostWallShare * profile.Box.WallWPerK => Invariant(
                $"The hold takes in {wallWPerK:F0} W/K, where its profile has {profile.Box.WallWPerK:F0} W/K. Warm cargo does that too."),
            _ => null,
        };
        return
        [
            .. health.Select(one => one.Lacking is null && Shortfall(one.Fault) is { } detail
                ? one with { IsVouchedFor = false, Detail = detail }
                : one),
        ];
    }

    // Conditions that are new to the twin are learnt as they come, and with them a fault that earlier ones hid. A chilled trip hides
    // a dead economizer, for one.
    private static string? Strayed(DiagnosisState state, IEnumerable<Finding> findings) =>
        findings.Any(finding => finding.Cleared is null) || state.Kept.Lately(state) is not { } lately ? null
        : FirstDays.Resembled(lately) is { } like
            ? $"Of late it differs from its profile as if it had {FaultNames.Of(like.Fault)}, which is not certain. {like.Advice}"
        : FirstDays.FitsProfile(lately) ? null
        : "It fitted its profile in its first days, and of late it does not. A fault may have begun in conditions that hid it.";
}
