using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Records;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry;

namespace Reefer.Cloud.Core.Inspections;

/// <summary>
/// The fleet's clearances. The fleet's own list has the healthy units with a pass at its end, so a page of either kind is found without
/// a search. Each is then judged afresh, as that list may be some minutes behind.
/// </summary>
internal sealed class Clearances(IStore store, TimeProvider clock)
{
    /// <summary>The low end of the 2 to 12 hours that the trade gives for a full pre-trip inspection.</summary>
    private const double UsualHours = 2;

    private const double LeastHours = 0.1, MostHours = 24;

    private const int MostSearched = 5000, AtOnce = 32;

    private readonly RecordKind<Assumption> _assumption = new(store.Records, "inspection-assumption");

    /// <summary>Worst first; with a search, by number.</summary>
    /// <param name="ready">Null for both kinds.</param>
    /// <returns>With the place to go on from. A page may be short or empty and still have one.</returns>
    public async Task<(List<Clearance> Items, FleetPosition? Next)> ListAsync(
        bool? ready, string? search, FleetPosition? after, int limit, CancellationToken cancellation)
    {
        var (now, isSearch) = (clock.GetUtcNow(), !string.IsNullOrWhiteSpace(search));
        bool IsPassed(ContainerSummary one) => one.HealthAt(now) == Health.Ok && one.VerdictAt(now) == Verdict.Passed;
        FleetPosition PlaceOf(ContainerSummary one) => ready == true
            ? new(Health.Ok, Verdict.Passed, one.Container.Value)
            : new(one.HealthAt(now), one.VerdictAt(now), one.Container.Value);
        async Task<Clearance> JudgeAsync(ContainerSummary one) =>
            Clearance.Of(one, await store.Diagnoses.FindInspectionAsync(one.Container, cancellation), now);

        after = ready == true ? new(Health.Ok, Verdict.Passed, after?.Container ?? "") : after;
        List<(Clearance Clearance, FleetPosition Place)> found = [];
        for (var seen = 0; seen < MostSearched;)
        {
            var wanted = seen == 0 ? limit + 1 : Math.Max(limit + 1, 500);
            var page = isSearch
                ? await FleetSearch.FindAsync(store.Containers, search!, after?.Container, wanted, cancellation)
                : await store.Containers.ListAsync(now, after, wanted, cancellation);
            var summaries = ready == false && !isSearch ? [.. page.TakeWhile(one => !IsPassed(one))] : page;
            foreach (var some in summaries.Where(one => ready is null || IsPassed(one) == ready).Chunk(AtOnce))
            {
                var judged = await Task.WhenAll(some.Select(async one => (Clearance: await JudgeAsync(one), PlaceOf(one))));
                found.AddRange(judged.Where(one => ready is null || one.Clearance.Ready == ready));
                if (found.Count > limit)
                {
                    return ([.. found.Take(limit).Select(one => one.Clearance)], found[limit - 1].Place);
                }
            }

            (seen, after) = summaries.Count < wanted ? (MostSearched, null) : (seen + wanted, PlaceOf(summaries[^1]));
        }

        return ([.. found.Select(one => one.Clearance)], after);
    }

    public async Task<ClearanceSummary> SummarizeAsync(CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var ready = await store.Containers.CountPassedAsync(now, cancellation);
        var containers = (await store.Containers.CountAsync(now, cancellation)).Values.Sum();
        var hours = (await _assumption.FindAsync("", "", cancellation))?.Value.HoursPerInspection ?? UsualHours;
        return new(containers, ready, Math.Max(containers - ready, 0), hours, Math.Round(ready * hours, 1));
    }

    /// <exception cref="BadInputException">The hours are out of range.</exception>
    public Task AssumeAsync(Assumption assumption, CancellationToken cancellation) =>
        assumption.HoursPerInspection is >= LeastHours and <= MostHours
            ? _assumption.UpdateAsync("", "", _ => assumption, cancellation)
            : throw new BadInputException(FormattableString.Invariant($"An inspection can take from {LeastHours} to {MostHours} hours."));
}

/// <param name="HoursPerInspection">How long the function test takes that a pass makes needless.</param>
internal sealed record Assumption(double HoursPerInspection);

/// <param name="HoursSaved">An estimate: one inspection for each box that is ready now.</param>
internal sealed record ClearanceSummary(int Containers, int Ready, int NeedCheck, double HoursPerInspection, double HoursSaved)
{
    public string Note { get; } =
        "The hours saved are an estimate: one function test for each box that is ready now. "
        + "The visual part of a pre-trip inspection cannot be done from data, and is not counted.";
}
