using Reefer.Diagnostics.Findings;

namespace Reefer.Cli.Diagnose;

/// <summary>How bad a standing finding is, what it costs and how long the unit has left, as far as each is known.</summary>
internal static class ConsequenceText
{
    public static IEnumerable<string> Of(Finding finding)
    {
        if (finding is { Cleared: null, Severity: { } severity })
        {
            var cost = finding.CostKwhPerDay is > 0 and var kwh ? $", and wastes about {kwh:F1} kWh a day" : "";
            yield return $"It is {severity.ToString().ToLowerInvariant()}{cost}.";
        }

        if (finding.DaysToFailure is { } range)
        {
            yield return "If it goes on growing as it has, " + range switch
            {
                { Most: { } most } => $"the unit loses its set point in {range.Least} to {Days(most)}.",
                { Least: > 0 } => $"the unit holds its set point for at least {Days(range.Least)}.",
                _ => "the unit may lose its set point any day.",
            };
        }
    }

    private static string Days(double days) => days == 1 ? "1 day" : $"{days} days";
}
