using Microsoft.Extensions.Logging;
using Reefer.Cloud.Core.Audit;
using Reefer.Cloud.Core.Jobs;
using Reefer.Cloud.Core.Settings;
using Reefer.Cloud.Core.Tuning.Rollouts;

namespace Reefer.Cloud.Core.Tuning;

/// <summary>Moves the rollout that an operator has started, a part in each run. Without one it sends nothing.</summary>
internal sealed partial class TuningJob : IPeriodicJob
{
    private readonly IStore _store;
    private readonly RolloutBook _book;
    private readonly Choosing _choosing;
    private readonly Watching _watching;
    private readonly AuditTrail _audit;
    private readonly TimeProvider _clock;
    private readonly ILogger _logger;

    public TuningJob(IStore store, DesiredHandler desired, IWorkHost host, ShoreOptions options)
    {
        (_store, _book, _audit) = (store, new RolloutBook(store.Records), new AuditTrail(store.Records, TimeProvider.System));
        (_clock, _logger) = (options.Clock, options.Loggers.CreateLogger<TuningJob>());
        var candidates = new Candidates(store, options.Profile);
        _choosing = new Choosing(store, _book, candidates, options.Profile);
        _watching = new Watching(store, _book, candidates, desired, host);
    }

    public string Name => JobNames.Tuning;

    public TimeSpan Interval => TimeSpan.FromMinutes(1);

    public async Task RunAsync(CancellationToken cancellation)
    {
        if (await _book.NewestAsync(cancellation) is not { Value: var newest })
        {
            return;
        }

        await _book.PruneAsync(newest.Number, cancellation);
        await using var turn = IsDue(newest) ? await JobTurn.TakeAsync(_store.Records, Name, _clock, cancellation) : null;
        var allowance = turn is null ? null : new Allowance(turn);
        while (allowance?.TakePage() == true && await _book.NewestAsync(cancellation) is (_, var rollout, var revision) && IsDue(rollout))
        {
            var next = rollout.State == RolloutState.Choosing
                ? await _choosing.StepAsync(rollout, allowance, _clock.GetUtcNow(), cancellation)
                : await _watching.StepAsync(rollout, allowance, _clock.GetUtcNow(), cancellation);

            // If an operator has stopped it meanwhile, this step's place is dropped, and the withdrawal begins.
            await (next.State == rollout.State ? _book.SaveAsync(next, revision, cancellation) : TurnAsync(next, revision, cancellation));
        }
    }

    private bool IsDue(Rollout rollout) => !rollout.IsOver && !(_clock.GetUtcNow() < rollout.Lap.NotBefore);

    // Each change of state is in the audit trail before anything is sent for it.
    private async Task TurnAsync(Rollout rollout, string revision, CancellationToken cancellation)
    {
        var news = rollout.State switch
        {
            RolloutState.Choosing => $"Stage {rollout.Stages.Count - 1} has ended. {rollout.Stages[^2].Outcome}",
            RolloutState.Watching => $"Stage {rollout.Stages.Count} begins with {rollout.Stage.Chosen} units, controls included.",
            RolloutState.Withdrawing => $"It is being withdrawn. {rollout.Reason}",
            RolloutState.Withdrawn => $"It has been withdrawn. {rollout.Reason}",
            _ => "It is done.",
        };
        var change = new Change($"rollout {rollout.State.ToString().ToLowerInvariant()}", $"{rollout.Number}", news);
        var entry = await _audit.BeginAsync(Actor.Job(Name), change, cancellation);
        if (await _book.SaveAsync(rollout, revision, cancellation) is null)
        {
            await _audit.EndAsync(entry, Outcome.Refused, "The rollout was changed meanwhile.");
            return;
        }

        await _audit.EndAsync(entry, Outcome.Done, null);
        Log(rollout.State == RolloutState.Withdrawing ? LogLevel.Warning : LogLevel.Information, rollout.Number, news);
    }

    [LoggerMessage(Message = "Rollout {Number}: {News}")]
    private partial void Log(LogLevel level, int number, string news);
}
