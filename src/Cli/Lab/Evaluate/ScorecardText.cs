using Reefer.Diagnostics.Inspections;
using Reefer.Models.Faults;
using Reefer.Telemetry;

namespace Reefer.Cli.Lab.Evaluate;

/// <summary>A scorecard as tables.</summary>
internal static class ScorecardText
{
    public static void Write(TextWriter text, Scorecard card, bool listsUnits)
    {
        Outcomes(text, card);
        Compared(text, "Each fault and size", card.Faults);
        Confusion(text, card);
        Compared(text, "Moderate faults by make, controller and logging", card.Traits.Where(group => group.Level != Scorecard.Healthy));
        Healthy(text, card);
        Calibration(text, card);
        TextTable.Write(
            text,
            "Inspection after the last sample",
            ["Units", "Of", "PASSED", "CHECK", "FAILED"],
            card.Groups.Select(group => (object?[])[group.Level, group.Units, group.Passed, group.Check, group.Failed]));
        TextTable.Write(
            text,
            "Checks that healthy units did not pass",
            ["Check", "Units"],
            card.HealthyHeldBy.Select(check => (object?[])[check.Key, check.Value]));
        FollowUpText.Write(text, card.Units);
        card.Prognosis?.Write(text);
        if (listsUnits)
        {
            Mistakes(text, card);
        }
    }

    private static void Outcomes(TextWriter text, Scorecard card) => TextTable.Write(
        text,
        "Outcomes, one to a unit. Delays are the median and 90th percentile, in hours. Chart and alarm are correct if they find.",
        ["Units", "Detector", "Of", "Correct", "No response", "False alarm", "Missed", "Misdiagnosed", "Found", "Named", "Delay", "90 %"],
        from @group in card.Groups
        from entry in @group.Detectors
        let tally = entry.Value
        let isFaulty = @group.Level != Scorecard.Healthy
        select (object?[])
        [
            @group.Level, entry.Key, tally.Units, tally.Correct, tally.NoResponse, tally.FalseAlarm, tally.Missed, tally.Misdiagnosed,
            isFaulty ? tally.Found : null, isFaulty ? tally.Named : null, Hours(tally.MedianDelayH), Hours(tally.P90DelayH),
        ]);

    private static void Compared(TextWriter text, string title, IEnumerable<Group> groups) => TextTable.Write(
        text,
        $"{title}: units found, with the median hours from the onset",
        ["Units", "Size", "Of", "Twin", "Named", "By signatures", "Control chart", "Fixed alarm", "PASSED"],
        from @group in groups
        let twin = @group.Detectors[Trial.Twin]
        select (object?[])
        [
            @group.Name, @group.Level, @group.Units, Found(twin), twin.Named, @group.Detectors[Trial.Signatures].Named,
            Found(@group.Detectors[Trial.Chart]), Found(@group.Detectors[Trial.Alarm]), @group.Passed,
        ]);

    private static void Confusion(TextWriter text, Scorecard card)
    {
        List<string> causes = [.. Enum.GetValues<Fault>().Select(FaultNames.Of), Scorecard.None];
        causes.RemoveAll(cause => !card.Confusion.ContainsKey(cause) && !card.Confusion.Values.Any(row => row.ContainsKey(cause)));
        var numbered = causes.FindAll(card.Confusion.ContainsKey);
        string Number(string cause) => numbered.IndexOf(cause) is >= 0 and var index ? $"{index + 1}" : "";
        TextTable.Write(
            text,
            "Confusion, over all sizes: the truth down, and the twin's first cause across",
            ["Truth", .. causes.Select(cause => Number(cause) is { Length: > 0 } number ? number : cause)],
            card.Confusion.Select(row => (object?[])
            [
                $"{Number(row.Key)} {row.Key}".Trim(),
                .. causes.Select(cause => row.Value.TryGetValue(cause, out var count) ? count : (object?)null),
            ]));
    }

    private static void Healthy(TextWriter text, Scorecard card) => TextTable.Write(
        text,
        "False alarms on healthy units: their number, and how many that is in 1,000 days",
        ["Units", "Of", "Days", "Twin", "Its 95 % limit", "Control chart", "Fixed alarm", "PASSED"],
        from @group in card.Groups.Concat(card.Traits)
        where @group.Level == Scorecard.Healthy
        let twin = @group.Detectors[Trial.Twin]
        select (object?[])
        [
            @group.Name, @group.Units, $"{@group.Days:F0}", Rate(twin), $"{twin.AtMostPerThousandDays:F1}",
            Rate(@group.Detectors[Trial.Chart]), Rate(@group.Detectors[Trial.Alarm]), @group.Passed,
        ]);

    private static void Calibration(TextWriter text, Scorecard card) => ReliabilityText.Write(
        text,
        "Confidence in the first cause, on units with one fault",
        card.Calibration.SelectMany(entry =>
            new[] { ($"{entry.Detector}, as raised", entry.AsRaised), ($"{entry.Detector}, at the end", entry.AtEnd) }));

    private static void Mistakes(TextWriter text, Scorecard card) => TextTable.Write(
        text,
        "Units that the twin or the inspection got wrong",
        ["Unit", "Traits", "Truth", "Outcome", "Findings", "Inspection"],
        from unit in card.Units
        let truth = unit.Truth
        let twin = unit.Detectors[Trial.Twin]
        where twin.Outcome != Outcome.Correct || (unit.Verdict == Verdict.Passed) != (truth.Faults.Count == 0)
        select (object?[])
        [
            truth.Unit, string.Join(' ', truth.Traits.Values), string.Join(' ', truth.Faults.Select(FaultNames.Of).Append(truth.Level)),
            twin.Outcome,
            string.Join(", ", twin.Claims.Select(Describe)),
            string.Join(' ', unit.HeldBy.Prepend(VerdictNames.Of(unit.Verdict))),
        ]);

    private static string Describe(Claim claim) => $"{FaultNames.Of(claim.Fault)} {claim.Confidence:F2} {IsoTime.Format(claim.Raised)}";

    private static string Found(Tally tally) => tally.MedianDelayH is { } hours ? $"{tally.Found}, {hours:F0} h" : $"{tally.Found}";

    private static string Rate(Tally tally) => $"{tally.FalseAlarms}, {tally.FalseAlarmsPerThousandDays:F1}";

    private static string Hours(double? hours) => $"{hours:F0}";
}
