using System.Text.Json.Serialization;
using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Health;
using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Findings;

/// <summary>
/// Turns each block's suspects into findings: one for one problem, raised once it has held, and cleared once it has gone.
/// </summary>
internal sealed class FindingBook
{
    // A growing fault shows in its plainest residual first, so a cause that is not yet clear is given time to become so.
    private const double ClearConfidence = 0.75, CertainConfidence = 0.97;
    private const int BlocksWhenClear = 2, BlocksWhenUnclear = 5, BlocksToRename = 3, BlocksToAddAnother = 5;
    private const int BlocksToClear = 3;
    private const int MostKept = 20;
    private const double StillThereAbove = 0.5;

    // A finding that comes back so soon is opened again, so that a value at the limit gives one alert.
    private static readonly TimeSpan SameProblemWithin = TimeSpan.FromDays(2);
    private static readonly TimeSpan NameSettlesAfter = TimeSpan.FromDays(3.5);

    /// <summary>Standing ones first, and then the most likely first.</summary>
    [JsonIgnore]
    public IReadOnlyList<Finding> Findings => [.. Cases.Select(known => known.Finding)
        .OrderBy(finding => finding.Cleared is not null)
        .ThenByDescending(finding => finding.Confidence)];

    [JsonIgnore]
    public IEnumerable<Case> Standing => Cases.Where(known => known.Finding.Cleared is null);

    /// <summary>Counts the findings raised and cleared since this object was made.</summary>
    [JsonIgnore]
    public int Changes { get; private set; }

    [JsonInclude]
    private List<Case> Cases { get; init; } = [];

    // For how many blocks in a row each fault has been a suspect, and any fault at all.
    [JsonInclude]
    private Dictionary<Fault, int> Suspected { get; set; } = [];

    [JsonInclude]
    private int DeviatingBlocks { get; set; }

    /// <summary>The strength under which a fault that had this one may count as gone.</summary>
    public static double GoneBelow(Pattern pattern, double strength) => Math.Max(0.6 * pattern.Least, 0.2 * strength);

    public bool Stands(Fault fault) => Standing.Any(known => known.Finding.Fault == fault);

    /// <param name="now">The time of the sample that ended the block.</param>
    /// <returns>The cases that have just cleared.</returns>
    public List<Case> Review(Window window, List<Suspect> suspects, Basis basis, DateTimeOffset now)
    {
        Suspected = suspects.ToDictionary(suspect => suspect.Fault, suspect => Suspected.GetValueOrDefault(suspect.Fault) + 1);
        DeviatingBlocks = suspects.Count > 0 ? DeviatingBlocks + 1 : 0;
        foreach (var known in Standing.Where(known => known.Origin == Origin.Window))
        {
            known.QuietBlocks = HasGone(known, window) ? known.QuietBlocks + 1 : 0;
        }

        foreach (var suspect in suspects)
        {
            Follow(suspect, suspects, basis, now);
        }

        var gone = Standing.Where(known => known.QuietBlocks >= BlocksToClear).ToList();
        gone.ForEach(known => Clear(known, now));
        return gone;
    }

    public void Add(Case opened)
    {
        Cases.Add(opened);
        Changes++;
        if (Cases.Count > MostKept)
        {
            Cases.RemoveAt(Math.Max(Cases.FindIndex(known => known.Finding.Cleared is not null), 0));
        }
    }

    /// <summary>Adds the case of a stuck sensor, in place of what its false readings have raised since it stuck.</summary>
    /// <param name="upsetsAll">Whether any finding may be its doing, and not only those that its signature bears on.</param>
    public void Replace(Case stuck, bool upsetsAll)
    {
        Cases.RemoveAll(known => known.Finding.Cleared is null && known.Origin != Origin.Stuck
            && (known.Finding.Fault == stuck.Finding.Fault
            || (known.Finding.Raised > stuck.Finding.Since
                && (upsetsAll || known.Witnesses.Any(index => stuck.Moves(Residual.All[index]))))));
        Add(stuck);
    }

    public void Clear(Case known, DateTimeOffset now)
    {
        known.Finding = known.Finding with { Cleared = now };
        Suspected.Remove(known.Finding.Fault);
        Changes++;
    }

    // It takes evidence to clear a finding. Conditions in which the fault could not show are none.
    private static bool HasGone(Case known, Window window)
    {
        if (known.Pattern is not { } pattern)
        {
            return known.Witnesses.All(index => Trend.Of(Residual.All[index], window, known.Onset) is { } shift
                && Math.Abs(shift.Now) < 3 * shift.Deviation);
        }

        return Trend.Of(pattern, window, known.Onset) is { } trend && trend.Now < GoneBelow(pattern, known.Strength)
            && trend.Now + (2 * trend.Deviation) < Math.Max(pattern.Least, 0.6 * known.Strength);
    }

    // Some odd hours can weigh on the window long after they are over.
    private static bool IsStillThere(Case opened, Window window) => opened.Pattern is not { } pattern
        || Trend.Of(pattern, window, opened.Onset) is not { } trend
        || (!HasGone(opened, window) && trend.Now > StillThereAbove * Math.Min(opened.Strength, 2 * pattern.Least));

    private void Follow(Suspect suspect, List<Suspect> suspects, Basis basis, DateTimeOffset now)
    {
        if (Standing.FirstOrDefault(known => known.Finding.Fault == suspect.Fault) is { } same)
        {
            if (same is { Origin: Origin.Window, QuietBlocks: 0 })
            {
                same.Take(suspect);
            }

            return;
        }

        // The same deviation under a better name is not a second problem.
        var former = Standing.Where(known => known.Origin == Origin.Window && !suspects.Exists(other => other.Fault == known.Finding.Fault))
            .FirstOrDefault(known => known.Witnesses.Any(index => suspect.AccountsFor(Residual.All[index])));
        if (!IsDue(suspect, former, isFirst: suspect == suspects[0], now))
        {
            return;
        }

        var since = suspect.Explanation.Window.Blocks[suspect.Onset].Start;
        var opened = new Case(Origin.Window) { Finding = new(suspect.Fault, former?.Finding.Since ?? since, now, 0, []) { Basis = basis } };
        opened.Take(suspect);
        if (!IsStillThere(opened, suspect.Explanation.Window))
        {
            return;
        }

        if (former is null && Cases.FindLast(known => known.Origin == Origin.Window && known.Finding.Fault == suspect.Fault
            && now - known.Finding.Cleared < SameProblemWithin) is { } earlier)
        {
            opened.Finding = opened.Finding with { Since = earlier.Finding.Since, Raised = earlier.Finding.Raised };
            former = earlier;
        }

        Cases.RemoveAll(known => known == former);
        Add(opened);
    }

    private bool IsDue(Suspect suspect, Case? former, bool isFirst, DateTimeOffset now)
    {
        var (blocks, isNamed) = (Suspected[suspect.Fault], suspect.Fault != Fault.Unknown);
        if (!Standing.Any(known => known.Origin == Origin.Window))
        {
            var isClear = isNamed && blocks >= BlocksWhenClear && suspect.Confidence >= ClearConfidence;
            return isFirst && (isClear || DeviatingBlocks >= BlocksWhenUnclear);
        }

        // A named fault that grows until it upsets every residual is still that fault, so `unknown` never follows one.
        if (former is null)
        {
            return isNamed && blocks >= BlocksToAddAnother;
        }

        // Once the onset has left the window there is less to name a fault by, not more.
        var isOpen = former.Pattern is null || now - former.Finding.Since < NameSettlesAfter || suspect.Confidence >= CertainConfidence;
        return isNamed && isOpen && former.QuietBlocks == 0 && blocks >= BlocksToRename;
    }
}
