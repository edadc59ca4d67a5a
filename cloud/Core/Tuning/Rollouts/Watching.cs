using Reefer.Cloud.Core.Settings;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Tuning.Rollouts;

/// <summary>
/// Walks a rollout's units: sends what is to be sent or taken back, and notes what has become of it. Any step may be repeated.
/// </summary>
internal sealed class Watching(IStore store, RolloutBook book, Candidates candidates, DesiredHandler desired, IWorkHost host)
{
    private const int PageSize = 100;

    // The way back must reach a ship that is out of touch for a whole voyage.
    private static readonly TimeSpan WithdrawalLife = TimeSpan.FromDays(90), Settling = TimeSpan.FromHours(1);

    /// <summary>Takes one page of the units.</summary>
    public async Task<Rollout> StepAsync(Rollout rollout, Allowance allowance, DateTimeOffset now, CancellationToken cancellation)
    {
        var page = await book.ListUnitsAsync(rollout.Number, rollout.Lap.After, PageSize, cancellation);
        if (!allowance.TakeUnits(page.Count))
        {
            return rollout;
        }

        var seen = new RolloutUnit[page.Count];
        var several = new ParallelOptions { MaxDegreeOfParallelism = 8, CancellationToken = cancellation };
        await Parallel.ForAsync(0, page.Count, several, async (index, token) =>
        {
            seen[index] = rollout.State == RolloutState.Withdrawing
                ? await WithdrawAsync(page[index], now, token)
                : await FollowAsync(page[index], page[index].Stage == rollout.Stages.Count, now, token);
            if (seen[index] != page[index])
            {
                await book.PutUnitAsync(rollout.Number, seen[index], token);
            }
        });

        rollout = rollout with { Lap = Counted(rollout, seen) };
        return page.Count == PageSize ? rollout
            : rollout.State == RolloutState.Withdrawing
                ? rollout with { State = RolloutState.Withdrawn, Units = rollout.Lap.Units, Lap = new() }
            : await JudgeAsync(rollout, now, cancellation);
    }

    private static Lap Counted(Rollout rollout, RolloutUnit[] units) => new()
    {
        After = units.LastOrDefault()?.Container,
        Units = rollout.Lap.Units.Concat(units.CountBy(unit => unit.State))
            .AggregateBy(one => one.Key, 0, (sum, one) => sum + one.Value).ToDictionary(),
        Awaited = rollout.Lap.Awaited + units.Count(unit => unit.Stage == rollout.Stages.Count
            && (unit.State is UnitState.Sent or UnitState.Probation || (unit.IsComparable() && unit.After is null))),
    };

    private async Task<Rollout> JudgeAsync(Rollout rollout, DateTimeOffset now, CancellationToken cancellation)
    {
        var panel = await Task.WhenAll(rollout.Panel.Select(container => book.FindUnitAsync(rollout.Number, container, cancellation)));
        var fleet = (await store.Containers.CountAsync(now, cancellation)).Values.Sum();
        return StageVerdict.After(rollout, [.. panel.OfType<RolloutUnit>()], fleet, now);
    }

    private async Task<RolloutUnit> FollowAsync(RolloutUnit unit, bool isOfThisStage, DateTimeOffset now, CancellationToken cancellation)
    {
        var container = ContainerNumber.Parse(unit.Container);
        if (unit.State == UnitState.Chosen && isOfThisStage)
        {
            bool IsAsChosen(DesiredState state) => !unit.WasSent(state) && Candidates.InForce(state, now) == unit.Previous;
            await host.InTurnAsync(
                container, () => desired.TuneAsync(container, unit.Tuning, null, IsAsChosen, cancellation), cancellation);
        }

        var isMeasured = isOfThisStage && unit is { Before: not null, After: null };
        var mayChange = unit.State switch
        {
            UnitState.Sent or UnitState.Expired or UnitState.Probation => true,
            UnitState.Chosen => isOfThisStage,
            UnitState.Control or UnitState.Kept => isMeasured,
            _ => false,
        };
        if (mayChange)
        {
            unit = unit.Seen(await store.Desired.ReadAsync(container, cancellation), now);
        }

        if (!isMeasured || !unit.IsComparable())
        {
            return unit;
        }

        var since = unit.Since ?? now;
        var end = since + Settling + Candidates.Day;
        var isIn = now >= end && (await store.Containers.FindAsync(container, cancellation))?.Latest?.Time >= end;
        var after = isIn ? await candidates.MeasureAsync(container, end, unit.IsPlanned, cancellation) : null;
        return unit with { Since = since, After = after };
    }

    // What the container's own record says counts, and not the unit's state here: a run may have sent and been cut off.
    private async Task<RolloutUnit> WithdrawAsync(RolloutUnit unit, DateTimeOffset now, CancellationToken cancellation)
    {
        if (unit.State is UnitState.Control or UnitState.Refused or UnitState.RolledBack or UnitState.Overruled or UnitState.Withdrawn)
        {
            return unit;
        }

        var container = ContainerNumber.Parse(unit.Container);
        var seen = unit;
        bool MayHaveIt(DesiredState state) =>
            (seen = unit.Seen(state, now)).State is UnitState.Sent or UnitState.Expired or UnitState.Probation or UnitState.Kept;
        await host.InTurnAsync(
            container, () => desired.TuneAsync(container, unit.Previous, WithdrawalLife, MayHaveIt, cancellation), cancellation);
        return seen.State is UnitState.Refused or UnitState.RolledBack
            || (seen.State == UnitState.Overruled && unit.State != UnitState.Chosen)
            ? seen
            : unit with { State = UnitState.Withdrawn };
    }
}
