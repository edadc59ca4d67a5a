using Reefer.Diagnostics.Findings;
using Reefer.Models.Faults;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Messages;
using Reefer.Telemetry.Trips;

namespace Reefer.Diagnostics.Inspections;

/// <summary>Puts the checks together. It reads no clock: the verdict is as of the newest sample.</summary>
internal static class Inspector
{
    private static readonly InspectionCheck OtherKind = new(
        "unit-kind", Verdict.Check, "The twin judges containers only, and this is another kind of unit. Inspect it by hand.");

    /// <param name="booked">The unit's next trip, if one has been entered.</param>
    public static Inspection Of(Diagnosis diagnosis, DiagnosisState state, UnitProfile profile, Trip? booked, AmongSisters sisters)
    {
        if (diagnosis.IsOtherKind)
        {
            return new Inspection(Verdict.Check, [OtherKind]);
        }

        List<Finding> findings = [.. diagnosis.Findings, .. sisters.Findings];
        var health = Ratings.Applied(diagnosis.Health, state, profile).Select(state.Kept.Behind);
        var evidence = new Evidence(findings.FindAll(finding => finding.Cleared is null), [.. health], state.Idle);
        var next = NextTrip.Of(booked, state.Trips.UnderWay ?? state.Trips.Ended);
        var issued = state.Idle.LastPowered;

        // A unit that is switched off after its trip is judged as it was then.
        List<InspectionCheck> checks = [state.Temperature.Check(issued)];
        if (state.Data.Check(issued) is { } data)
        {
            checks.Add(data);
        }

        if (LastHours.Check(state) is { } lastHours)
        {
            checks.Add(lastHours);
        }

        if (Ratings.CheckType(state, findings, sisters.Fits) is { } type)
        {
            checks.Add(type);
        }

        checks.Add(new Capacity(profile, evidence, diagnosis.Duty, diagnosis.FitsProfile != false).Check(next, booked?.CargoKg));
        HashSet<string?> wanted = [];
        foreach (var part in Part.All)
        {
            var (check, wantsTest) = part.Check(evidence);
            checks.Add(check);
            wanted.Add(wantsTest ? part.Excited : null);
        }

        if (evidence.Standing.FirstOrDefault(finding => finding.Fault == Fault.Unknown) is { } unexplained)
        {
            checks.Add(new("unexplained", Verdict.Check, unexplained.Evidence[0]));
        }

        var inspection = new Inspection(checks.Max(check => check.Verdict), checks)
        {
            Issued = issued,
            Expires = Min(issued, checks.Min(check => check.LastSeen) + Evidence.Recent) + Inspection.Validity,
            NextTrip = next,

            // Before the twin has learnt a unit, a few minutes more tell it nothing.
            SelfTest = diagnosis.HasJudged ? [.. SelfTest.AllParts.Where(wanted.Contains)] : [],
        };
        return state.Through is { } through ? inspection.At(through) : inspection;
    }

    // A moment's power in a depot renews no evidence, and a leak goes on while the unit stands.
    private static DateTimeOffset? Min(DateTimeOffset? issued, DateTimeOffset? vouched) => vouched < issued ? vouched : issued;
}
