using static System.FormattableString;

namespace Reefer.Cloud.Core.Tuning.Rollouts;

/// <summary>Decides, after each count of a rollout's units, whether it waits, widens, tries again or is withdrawn.</summary>
internal static class StageVerdict
{
    public static readonly TimeSpan LongestWatch = TimeSpan.FromDays(4), CountEvery = TimeSpan.FromHours(1);

    // Weather alone costs a harmless tuning its place now and then.
    private const double MostRolledBack = 0.05;

    private const int Growth = 10, MostTries = 3, MostStages = 15, MostProven = 100;

    /// <param name="rollout">With the lap that has just ended.</param>
    /// <param name="fleet">How many containers there are.</param>
    public static Rollout After(Rollout rollout, IReadOnlyList<RolloutUnit> panel, int fleet, DateTimeOffset now)
    {
        var isRipe = rollout.Lap.Awaited == 0 || now - rollout.Stage.Began >= LongestWatch;
        rollout = rollout with { Units = rollout.Lap.Units, Lap = new Lap { NotBefore = now + CountEvery } };
        var effects = Figure.All.Select(figure => Effect.Of(figure, panel)).OfType<Effect>();
        rollout = rollout.With(rollout.Stage with { Effects = [.. effects] });
        Rollout Ended(string outcome) => rollout.With(rollout.Stage with { Outcome = outcome });

        // One tuning's harm must not hide behind another's gain.
        var harm = RolledBack(rollout.Units) ?? Harm(panel)
            ?? panel.GroupBy(unit => unit.Tuning).Select(group => Harm([.. group])).FirstOrDefault(found => found is not null);
        if (harm is not null)
        {
            return Ended(harm).Withdrawing(harm);
        }

        if (!isRipe)
        {
            return rollout;
        }

        // Worn units are rare, and the lot may have passed over every one with their tuning. Those that are left get stages of their own.
        if (rollout.Stage.Size is not { } size)
        {
            var ended = Ended("Few or no units rolled it back.");
            return ended.Stage.Skipped.GetValueOrDefault(Stage.NotCompared) >= 2 * Stage.FewestCompared && ended.Stages.Count < MostStages
                ? ended.WithNextStage(ended.Order.FirstUnits, now)
                : ended with { State = RolloutState.Done };
        }

        if (Doubt(rollout) is { } doubt)
        {
            return rollout.Stages.Reverse().TakeWhile(stage => stage.Size == size).Count() < MostTries
                ? Ended(doubt).WithNextStage(size, now)
                : Ended(doubt).GivingUp($"{MostTries} comparisons did not speak for it. {doubt}");
        }

        var hasMore = 2L * Growth * size < fleet && rollout.Stage.Chosen == size + rollout.Stage.Pairs;
        var passed = panel.Where(unit => unit.State != UnitState.Control && Effect.Counts(unit)).Select(unit => unit.Tuning);
        return (Ended("It passed the comparison.") with { Proven = [.. rollout.Proven.Union(passed).Take(MostProven)] })
            .WithNextStage(hasMore ? Growth * size : null, now);
    }

    private static string? RolledBack(Dictionary<UnitState, int> units)
    {
        var back = units.GetValueOrDefault(UnitState.RolledBack);
        var took = back + units.GetValueOrDefault(UnitState.Probation) + units.GetValueOrDefault(UnitState.Kept);
        return back > MostRolledBack * took ? $"{back} of the {took} units that took it rolled it back." : null;
    }

    // Over the margin, and more than chance.
    private static string? Harm(IReadOnlyList<RolloutUnit> units) => Figure.All
        .Select(figure => Effect.Of(figure, units) is { LeastPct: > 0 } effect && effect.ChangePct > 100 * figure.Margin ? effect : null)
        .MaxBy(effect => effect?.ChangePct) is { } worst
        ? Invariant($"It raised {worst.Figure} by {worst.ChangePct} % in {worst.Tuned} units, against {worst.Controls} without it.")
        : null;

    // Power follows the weather too closely for a few units to clear it, so only its proven rise counts.
    private static string? Doubt(Rollout rollout)
    {
        Effect? Of(Figure figure) => rollout.Stage.Effects.FirstOrDefault(effect => effect.Figure == figure.Name);
        var raised = Figure.All.FirstOrDefault(figure => figure != Figure.Power && Of(figure)?.ChangePct > 100 * figure.Margin);
        return Of(Figure.Cost) is not { } cost ? $"Fewer than {Stage.FewestCompared} units of each arm could be compared."
            : raised is not null ? Invariant($"{raised.Name} rose by {Of(raised)!.ChangePct} %, which may be chance.")
            : rollout.Order.Tuning is null && cost.ChangePct >= 0 ? "It did not lower the cost."
            : null;
    }
}
