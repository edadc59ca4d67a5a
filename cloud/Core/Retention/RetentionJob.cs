using System.Globalization;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Jobs;
using Reefer.Cloud.Core.Records;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Retention;

/// <summary>
/// Once a day, replaces each container's old samples by hourly roll-ups. It cuts at a checkpoint of the twin, so that late samples after
/// the cut still give what orderly ones would. Each step can be repeated, and the deletion is the last.
/// </summary>
internal sealed class RetentionJob(IStore store, int keepDays, TimeProvider clock, ShoreMetrics metrics) : IPeriodicJob
{
    public const int FewestDays = 30, MostDays = 3650;

    private const int ContainersAtOnce = 100;

    private readonly RollUps _rollUps = new(store.Records);
    private readonly RecordKind<Pass> _passes = new(store.Records, "retention-pass");

    public string Name => JobNames.Retention;

    public TimeSpan Interval { get; } = TimeSpan.FromMinutes(10);

    /// <param name="setting">The option or variable that the text came from.</param>
    /// <exception cref="BadInputException">It is no number of days that may be kept.</exception>
    public static int ParseDays(string setting, string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var days) && days is >= FewestDays and <= MostDays
            ? days
            : throw new BadInputException(
                $"{setting} is {Quoted.Text(text)}. Give whole days from {FewestDays} to {MostDays}, or leave it out to keep all.");

    public async Task RunAsync(CancellationToken cancellation)
    {
        var today = Cut.DayOf(clock.GetUtcNow());
        var pass = (await _passes.FindAsync("", "", cancellation))?.Value ?? new Pass(default, null);
        if (pass.Day == today && pass.After is null)
        {
            return;
        }

        List<Exception> problems = [];
        do
        {
            var page = await store.Containers.RangeAsync(KeyRange.All.After(pass.After), ContainersAtOnce, cancellation);
            foreach (var summary in page)
            {
                try
                {
                    await TrimAsync(summary, today, cancellation);
                }
                catch (Exception problem) when (!cancellation.IsCancellationRequested && problems.Count < ContainersAtOnce)
                {
                    // One container with a damaged block must not hold up those after it for good.
                    problems.Add(new InvalidOperationException($"{summary.Container} keeps its old samples until tomorrow.", problem));
                }
            }

            pass = new Pass(today, page.Count < ContainersAtOnce ? null : page[^1].Container.Value);
            await _passes.UpdateAsync("", "", _ => pass, cancellation);
        }
        while (pass.After is not null);
        if (problems.Count > 0)
        {
            throw new AggregateException(problems);
        }
    }

    private async Task TrimAsync(ContainerSummary summary, DateTimeOffset today, CancellationToken cancellation)
    {
        // The days count back from the container's newest sample too, so a clock that has jumped ahead deletes nothing.
        var (container, newest) = (summary.Container, Cut.DayOf(summary.Latest?.Time ?? today));
        var horizon = (newest < today ? newest : today).AddDays(-keepDays);
        if (!(summary.First < horizon)
            || await IsReplayDueAsync(container, horizon, cancellation)
            || await store.Diagnoses.FindStateBeforeAsync(container, horizon, cancellation) is not { } twin)
        {
            return;
        }

        var cut = new Cut(Cut.DayOf(twin.Through).AddDays(1), twin);
        var old = TimeRange.All with { To = cut.Before.AddMilliseconds(-1) };
        if (await store.Samples.ReadAsync(container, old, 1, cancellation) is [])
        {
            return;
        }

        var left = old with { From = (await _rollUps.FindCutAsync(container, cancellation))?.Before ?? old.From };
        while (left.From <= left.To && await store.Samples.ReadAsync(container, left, 1, cancellation) is [var first])
        {
            var day = new TimeRange(Cut.DayOf(first.Time), Cut.DayOf(first.Time).AddDays(1).AddMilliseconds(-1));
            var samples = await store.Samples.ReadAsync(container, day, int.MaxValue, cancellation);
            var expected = await store.Diagnoses.ReadExpectedAsync(container, day, int.MaxValue, cancellation);
            await _rollUps.AddAsync(container, day.From, RolledHour.Of(samples, expected), cancellation);
            metrics.SamplesRolledUp.Add(samples.Count);
            left = left.After(day.To);
        }

        // From here on ingest refuses what lies before the cut. A replay that began just before may still be reading it.
        await _rollUps.AdvanceAsync(container, cut, cancellation);
        if (!await IsReplayDueAsync(container, cut.Before, cancellation))
        {
            await store.Samples.RemoveThroughAsync(container, twin.Through, cancellation);
        }
    }

    private async Task<bool> IsReplayDueAsync(ContainerNumber container, DateTimeOffset before, CancellationToken cancellation) =>
        (await store.Diagnoses.FindBacklogAsync(container, cancellation))?.Earliest < before;

    /// <param name="After">The last container that has been seen to; null when all have.</param>
    private sealed record Pass(DateTimeOffset Day, string? After);
}
