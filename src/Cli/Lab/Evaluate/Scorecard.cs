using Reefer.Diagnostics.Inspections;
using Reefer.Models.Faults;

namespace Reefer.Cli.Lab.Evaluate;

/// <summary>The result of an evaluation. Everything in it is counted in whole units, never in rows.</summary>
/// <param name="Groups">Healthy units, each level of one fault, and two faults at once.</param>
/// <param name="Faults">Each fault at each level.</param>
/// <param name="Traits">The healthy and the moderately faulty units, by make, controller and logging.</param>
/// <param name="Confusion">For each true fault, and `healthy`, how often the twin gave each cause first, or `none`.</param>
/// <param name="HealthyHeldBy">How many healthy units each check of the inspection did not pass.</param>
internal sealed record Scorecard(
    IReadOnlyList<Group> Groups,
    IReadOnlyList<Group> Faults,
    IReadOnlyList<Group> Traits,
    OrderedDictionary<string, Dictionary<string, int>> Confusion,
    IReadOnlyList<Calibration> Calibration,
    OrderedDictionary<string, int> HealthyHeldBy,
    IReadOnlyList<UnitResult> Units)
{
    public const string Healthy = "healthy", None = "none";

    private const string Moderate = "moderate";

    private static readonly string[] Order = [Healthy, "mild", Moderate, "severe"];

    /// <summary>Null without units whose fault keeps growing. They count nowhere else.</summary>
    public PrognosisScore? Prognosis { get; init; }

    public static Scorecard Of(IReadOnlyList<UnitResult> units)
    {
        var ordered = units.OrderBy(unit => Array.IndexOf(Order, GroupOf(unit)) is >= 0 and var place ? place : Order.Length).ToList();
        var healthy = ordered.FindAll(unit => unit.Truth.Faults.Count == 0);
        var single = ordered.Where(unit => unit.Truth.Faults.Count == 1).OrderBy(unit => unit.Truth.Faults[0]).ToList();
        var traits =
            from unit in ordered
            where GroupOf(unit) is Healthy or Moderate
            from trait in unit.Truth.Traits
            orderby trait.Key, trait.Value
            group unit by (Name: $"{trait.Key} {trait.Value}", Level: GroupOf(unit));
        return new(
            [.. ordered.GroupBy(GroupOf).Select(group => Group.Of("all", group.Key, [.. group]))],
            [.. single.GroupBy(unit => (Name: NameOf(unit), Level: GroupOf(unit))).Select(GroupFrom)],
            [.. traits.Select(GroupFrom)],
            new(single.Concat(healthy).GroupBy(NameOf).Select(row => KeyValuePair.Create(row.Key, row.CountBy(FirstCause).ToDictionary()))),
            [.. Calibrations(single)],
            new(healthy.SelectMany(unit => unit.HeldBy).CountBy(check => check).OrderByDescending(check => check.Value)),
            units);
    }

    private static Group GroupFrom(IGrouping<(string Name, string Level), UnitResult> group) =>
        Group.Of(group.Key.Name, group.Key.Level, [.. group]);

    private static string GroupOf(UnitResult unit) => unit.Truth switch
    {
        { Faults.Count: 0 } => Healthy,
        { Faults.Count: > 1 } => "several",
        { Level: "" or Healthy } => "faulty",
        var truth => truth.Level,
    };

    private static string NameOf(UnitResult unit) => unit.Truth.Faults is [var fault] ? FaultNames.Of(fault) : Healthy;

    private static string FirstCause(UnitResult unit) => Leading(unit, Trial.Twin) is { } claim ? FaultNames.Of(claim.Fault) : None;

    private static Claim? Leading(UnitResult unit, string detector) =>
        unit.Detectors[detector].Claims.FirstOrDefault(claim => unit.Truth.Faults.Count == 0 || unit.Truth.IsFaultyAt(claim.Raised));

    private static IEnumerable<Calibration> Calibrations(List<UnitResult> units)
    {
        Reliability? Of(Func<UnitResult, Claim?> choose) => Reliability.Of(
            from unit in units
            let claim = choose(unit)
            where claim is not null
            select (claim.Confidence, unit.Truth.Faults.Contains(claim.Fault)));
        return from detector in units.Take(1).SelectMany(unit => unit.Detectors.Keys)
               let asRaised = Of(unit => unit.Detectors[detector].FirstRaised)
               where asRaised is not null
               select new Calibration(detector, asRaised, Of(unit => Leading(unit, detector)));
    }
}

/// <param name="Passed">The inspection's verdicts, with <paramref name="Check"/> and <paramref name="Failed"/>.</param>
internal sealed record Group(
    string Name, string Level, int Units, double Days, OrderedDictionary<string, Tally> Detectors, int Passed, int Check, int Failed)
{
    public static Group Of(string name, string level, IReadOnlyList<UnitResult> units)
    {
        int Count(Verdict verdict) => units.Count(unit => unit.Verdict == verdict);
        return new(
            name,
            level,
            units.Count,
            Math.Round(units.Sum(unit => unit.Days), 1),
            new(units[0].Detectors.Keys.Select(detector => KeyValuePair.Create(detector, Tally.Of(detector, units)))),
            Count(Verdict.Passed),
            Count(Verdict.Check),
            Count(Verdict.Failed));
    }
}

/// <summary>Of the first cause, on units with one fault.</summary>
internal sealed record Calibration(string Detector, Reliability AsRaised, Reliability? AtEnd);
