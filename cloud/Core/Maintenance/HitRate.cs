namespace Reefer.Cloud.Core.Maintenance;

/// <summary>How often the twin was right, by what this fleet's technicians found. A job counts once, by its last closing.</summary>
/// <param name="ByFault">By the name that the twin gave, the most often closed first.</param>
internal sealed record HitRate(Hits Overall, IReadOnlyList<HitsOfFault> ByFault)
{
    /// <summary>It is of the newest so many.</summary>
    public const int MostJobs = 10_000;

    public static HitRate Of(IReadOnlyList<(string Named, string Found)> outcomes) => new(
        Hits.Of(outcomes),
        [
            .. outcomes.GroupBy(outcome => outcome.Named)
                .Select(named => new HitsOfFault(named.Key, Hits.Of([.. named]), Instead(named)))
                .OrderByDescending(fault => fault.Hits.Closed).ThenBy(fault => fault.Fault, StringComparer.Ordinal),
        ]);

    private static List<FoundInstead> Instead(IEnumerable<(string Named, string Found)> outcomes) =>
    [
        .. outcomes.Where(outcome => Hits.OutcomeOf(outcome) == JobOutcome.Misnamed).CountBy(outcome => outcome.Found)
            .Select(found => new FoundInstead(found.Key, found.Value))
            .OrderByDescending(found => found.Jobs).ThenBy(found => found.Found, StringComparer.Ordinal),
    ];
}

/// <param name="Unvisited">Findings that went away before anybody looked. They are not among the closed.</param>
internal sealed record Hits(int NamedRight, int Misnamed, int NothingFound, int Unvisited)
{
    public int Closed => NamedRight + Misnamed + NothingFound;

    /// <summary>Null before the first closing.</summary>
    public double? NamedRightPct => Closed == 0 ? null : Math.Round(100.0 * NamedRight / Closed, 1);

    public static Hits Of(IReadOnlyList<(string Named, string Found)> outcomes)
    {
        int Count(JobOutcome? wanted) => outcomes.Count(outcome => OutcomeOf(outcome) == wanted);
        return new(Count(JobOutcome.NamedRight), Count(JobOutcome.Misnamed), Count(JobOutcome.NothingFound), Count(null));
    }

    public static JobOutcome? OutcomeOf((string Named, string Found) outcome) =>
        outcome.Found == JobLists.Unvisited ? null : Closing.OutcomeOf(outcome.Named, outcome.Found);
}

internal sealed record HitsOfFault(string Fault, Hits Hits, IReadOnlyList<FoundInstead> FoundInstead);

internal sealed record FoundInstead(string Found, int Jobs);
