using System.Text.Json.Serialization;
using Reefer.Diagnostics.Causes;
using Reefer.Diagnostics.Detection;
using Reefer.Diagnostics.Residuals;
using Reefer.Models.Faults;

namespace Reefer.Diagnostics.Findings;

/// <summary>
/// Turns each hour's explanation into findings: one for one problem, raised once it has held, and cleared once it has gone.
/// </summary>
internal sealed class FindingBook
{
    // A growing fault shows in its leading residual first, so a cause that is not yet clear is given time to become so.
    private const double ClearConfidence = 0.65;
    private const int HoursWhenClear = 2;
    private const int HoursWhenUnclear = 8;
    private const int HoursToAddAnother = 12;
    private const int HoursToClear = 12;
    private const int MostKept = 20;

    /// <summary>Standing ones first, and then the most likely first.</summary>
    [JsonIgnore]
    public IReadOnlyList<Finding> Findings => [.. Entries.Select(entry => entry.Finding)
        .OrderBy(finding => finding.Cleared is not null)
        .ThenByDescending(finding => finding.Confidence)];

    [JsonIgnore]
    public bool HasStanding => Entries.Exists(entry => entry.Finding.Cleared is null);

    [JsonInclude]
    private List<Entry> Entries { get; init; } = [];

    [JsonInclude]
    private Fault? Suspect { get; set; }

    [JsonInclude]
    private int SuspectHours { get; set; }

    /// <param name="now">The time of the sample that ended the hour.</param>
    public void Review(Explanation? explanation, Func<Residual, Watch> watch, DateTimeOffset now)
    {
        SuspectHours = explanation?.Fault == Suspect ? SuspectHours + 1 : 1;
        Suspect = explanation?.Fault;
        Clear(entry => watch(entry.LeadingResidual).QuietHours >= HoursToClear && entry.Finding.Fault != Suspect, now);
        if (explanation is null)
        {
            return;
        }

        var leading = explanation.Residuals[0];
        var standing = Entries.FindIndex(entry => entry.Finding.Cleared is null && entry.Finding.Fault == explanation.Fault);
        if (standing >= 0)
        {
            Entries[standing] = new Entry(Described(Entries[standing].Finding, explanation, watch), leading.Name);
        }
        else if (IsDue(explanation))
        {
            // The same deviation under a better name is not a second problem. One that the new cause merely allows still is.
            Clear(entry => entry.Finding.Fault == Fault.Unknown || explanation.Moved.Contains(entry.LeadingResidual), now);
            var finding = new Finding(explanation.Fault, watch(leading).RisingSince ?? now, now, 0, []) { Advice = explanation.Advice };
            Entries.Add(new Entry(Described(finding, explanation, watch), leading.Name));
            if (Entries.Count > MostKept)
            {
                Entries.RemoveAt(Entries.FindIndex(entry => entry.Finding.Cleared is not null));
            }
        }
    }

    private static Finding Described(Finding finding, Explanation explanation, Func<Residual, Watch> watch)
    {
        // What has not moved is evidence too: it speaks against the causes that would have moved it.
        var evidence = explanation.Residuals.Select(residual =>
            residual.Describe(watch(residual).Measured, watch(residual).Expected, "this unit")
            + (Math.Abs(watch(residual).Level) < Watch.QuietBelow ? " That is normal, which speaks against other causes." : ""));
        if (explanation.Rival is { } rival)
        {
            evidence = evidence.Append($"The readings fit {FaultNames.Of(rival)} nearly as well.");
        }

        return finding with { Confidence = Math.Round(explanation.Confidence, 2), Evidence = [.. evidence] };
    }

    // A named fault that grows until it upsets every residual is still that fault, so `unknown` never follows one.
    private bool IsDue(Explanation explanation)
    {
        var isClear = explanation.Fault != Fault.Unknown && explanation.Confidence >= ClearConfidence;
        return Entries.Exists(entry => entry.Finding is { Cleared: null, Fault: not Fault.Unknown })
            ? isClear && SuspectHours >= HoursToAddAnother
            : SuspectHours >= (isClear ? HoursWhenClear : HoursWhenUnclear);
    }

    private void Clear(Predicate<Entry> gone, DateTimeOffset now)
    {
        for (var index = 0; index < Entries.Count; index++)
        {
            if (Entries[index] is { Finding.Cleared: null } entry && gone(entry))
            {
                Entries[index] = entry with { Finding = entry.Finding with { Cleared = now } };
            }
        }
    }

    internal sealed record Entry(Finding Finding, string Leading)
    {
        [JsonIgnore]
        public Residual LeadingResidual => Residual.All.First(residual => residual.Name == Leading);
    }
}
