using Reefer.Diagnostics.Inspections;

namespace Reefer.Cli.Lab.Evaluate;

internal static class FollowUpText
{
    /// <summary>Writes nothing if no unit was followed up.</summary>
    public static void Write(TextWriter text, IReadOnlyList<UnitResult> units)
    {
        var followed = units.Where(unit => unit.FollowUp is not null).ToList();
        if (followed.Count == 0)
        {
            return;
        }

        var healthy = followed.FindAll(unit => unit.Truth.Faults.Count == 0);
        var groups = healthy.GroupBy(_ => Scorecard.Healthy)
            .Concat(healthy.GroupBy(KindOf).OrderBy(group => group.Key, StringComparer.Ordinal))
            .Concat(followed.Where(unit => unit.Truth.Faults.Count > 0).GroupBy(unit => unit.Truth.Level));
        TextTable.Write(
            text,
            "PASSED from a unit's own samples, then among sisters, then after the self-test that was asked for",
            ["Units", "Of", "Alone", "With sisters", "After the self-test"],
            groups.Select(group => (object?[])
            [
                group.Key, group.Count(), group.Count(unit => unit.Verdict == Verdict.Passed),
                group.Count(unit => unit.FollowUp!.WithSisters == Verdict.Passed),
                group.Count(unit => unit.FollowUp!.AfterSelfTest == Verdict.Passed),
            ]));
        TextTable.Write(
            text,
            "Checks that healthy units still did not pass",
            ["Check", "Units"],
            healthy.SelectMany(unit => unit.FollowUp!.HeldBy).CountBy(check => check).OrderByDescending(check => check.Value)
                .Select(check => (object?[])[check.Key, check.Value]));
    }

    private static string KindOf(UnitResult unit) => unit.Truth.Traits["logging"] == "poor"
        ? "healthy, poorly logged"
        : $"healthy, well logged, {(unit.FollowUp!.IsChilled ? "chilled" : "frozen")}";
}
