using System.Text.Json;
using System.Text.Json.Serialization;
using Reefer.Models.Faults;

namespace Reefer.Cli.Lab.Evaluate;

/// <summary>The five outcomes by which Yuill and Braun score fault detection. Each unit has one.</summary>
[JsonConverter(typeof(OutcomeNames))]
internal enum Outcome
{
    /// <summary>Healthy and left alone, or faulty and named first. For a detector that names nothing, found.</summary>
    Correct,

    /// <summary>The samples did not hold what the detector needs.</summary>
    NoResponse,

    /// <summary>An alarm on a healthy unit, or before the onset, whatever came later.</summary>
    FalseAlarm,
    Missed,

    /// <summary>Found, but another cause or `unknown` comes first.</summary>
    Misdiagnosed,
}

internal sealed class OutcomeNames() : JsonStringEnumConverter<Outcome>(JsonNamingPolicy.SnakeCaseLower);

/// <summary>One detector's response to one unit, held against the truth.</summary>
/// <param name="IsFound">An alarm was raised at or after the onset.</param>
/// <param name="IsNamed">The first cause is the fault, or the first two are the two faults. Null for a detector that names none.</param>
/// <param name="DelayH">From the onset to the first alarm after it.</param>
/// <param name="Claims">The causes given in the end, in the detector's order.</param>
/// <param name="FirstRaised">The first cause given after the onset, as it stood then.</param>
internal sealed record Judgement(
    Outcome Outcome, int FalseAlarms, bool IsFound, bool? IsNamed, double? DelayH, IReadOnlyList<Claim> Claims, Claim? FirstRaised)
{
    public static Judgement Of(Truth truth, Response response)
    {
        var falseAlarms = response.Alarms.Count(time => !truth.IsFaultyAt(time));
        var found = response.Alarms.Where(truth.IsFaultyAt).Min(time => (DateTimeOffset?)time);
        var isNamed = response.Claims is { } claims ? found is not null && Leading(truth, claims).SetEquals(truth.Faults) : (bool?)null;
        var outcome = falseAlarms > 0 ? Outcome.FalseAlarm
            : found is not null ? (isNamed == false ? Outcome.Misdiagnosed : Outcome.Correct)
            : !response.HasJudged ? Outcome.NoResponse
            : truth.Faults.Count > 0 ? Outcome.Missed
            : Outcome.Correct;
        var delayH = found - truth.Onset is { } delay ? Math.Round(delay.TotalHours, 1) : (double?)null;
        var first = response.AsRaised.FirstOrDefault(claim => truth.IsFaultyAt(claim.Raised));
        return new(outcome, falseAlarms, found is not null, isNamed, delayH, response.Claims ?? [], first);
    }

    private static HashSet<Fault> Leading(Truth truth, IReadOnlyList<Claim> claims) =>
        [.. claims.Where(claim => truth.IsFaultyAt(claim.Raised)).Select(claim => claim.Fault).Distinct().Take(truth.Faults.Count)];
}
