using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Core.Tuning.Simulation;
using Reefer.Telemetry;
using Reefer.Telemetry.Messages;

namespace Reefer.Cloud.Core.Tuning.Rollouts;

/// <summary>The rollouts in the store, with their units and simulations. Only the newest can be under way.</summary>
internal sealed class RolloutBook(IRecordStore records)
{
    /// <summary>Of older rollouts only the summary is kept.</summary>
    private const int KeptInFull = 3;

    private const int LastNumber = 999_999_999;

    private readonly RecordKind<Rollout> _rollouts = new(records, "rollout");
    private readonly RecordKind<RolloutUnit> _units = new(records, "rollout-unit");
    private readonly RecordKind<Simulated> _simulations = new(records, "rollout-simulation");

    public async Task<Stored<Rollout>?> NewestAsync(CancellationToken cancellation) =>
        await _rollouts.ListAsync("", KeyRange.All, 1, cancellation) is [var newest] ? newest : null;

    public async Task<Rollout?> FindAsync(int number, CancellationToken cancellation) =>
        (await _rollouts.FindAsync("", KeyOf(number), cancellation))?.Value;

    /// <summary>Newest first.</summary>
    public async Task<IReadOnlyList<Rollout>> ListAsync(int? after, int limit, CancellationToken cancellation) =>
        Values(await _rollouts.ListAsync("", KeyRange.All.After(after is { } number ? KeyOf(number) : null), limit, cancellation));

    /// <returns>Null if another is under way.</returns>
    /// <exception cref="BadInputException">The order cannot be carried out.</exception>
    public async Task<Rollout?> StartAsync(RolloutOrder order, DateTimeOffset now, CancellationToken cancellation)
    {
        if (order.Problem() is { } problem)
        {
            throw new BadInputException(problem);
        }

        // The last one is closed first, so that nobody can begin to withdraw it while the next begins.
        var last = await NewestAsync(cancellation);
        if (last is not null
            && (!last.Value.IsOver || await SaveAsync(last.Value with { IsFollowed = true }, last.Revision, cancellation) is null))
        {
            return null;
        }

        var rollout = new Rollout((last?.Value.Number ?? 0) + 1, now, order, RolloutState.Choosing, [new Stage(order.FirstUnits, now)]);
        return await _rollouts.InsertAsync("", KeyOf(rollout.Number), rollout, cancellation) is null ? null : rollout;
    }

    /// <summary>Has it withdrawn, even if it is done, unless a later one has been started.</summary>
    /// <returns>The rollout as it then stands.</returns>
    public async Task<Rollout?> StopAsync(int number, CancellationToken cancellation)
    {
        static Rollout? Stopped(Rollout? rollout) =>
            rollout is { IsFollowed: false, State: not (RolloutState.Withdrawing or RolloutState.Withdrawn) }
                ? rollout.Withdrawing("An operator stopped it.")
                : null;

        return await _rollouts.UpdateAsync("", KeyOf(number), Stopped, cancellation) ?? await FindAsync(number, cancellation);
    }

    /// <returns>Null if it has been changed since it had that revision.</returns>
    public Task<string?> SaveAsync(Rollout rollout, string revision, CancellationToken cancellation) =>
        _rollouts.ReplaceAsync("", KeyOf(rollout.Number), rollout, revision, cancellation);

    public async Task<RolloutUnit?> FindUnitAsync(int number, string container, CancellationToken cancellation) =>
        (await _units.FindAsync("", Under(number) + container, cancellation))?.Value;

    public Task PutUnitAsync(int number, RolloutUnit unit, CancellationToken cancellation) =>
        _units.UpdateAsync("", Under(number) + unit.Container, _ => unit, cancellation);

    /// <summary>In the order of their numbers.</summary>
    public async Task<IReadOnlyList<RolloutUnit>> ListUnitsAsync(int number, string? after, int limit, CancellationToken cancellation) =>
        Values(await _units.ListAsync("", Range(number, after), limit, cancellation));

    public async Task<Simulated?> FindSimulationAsync(int number, FittedUnit unit, ControlTuning inForce, CancellationToken cancellation) =>
        (await _simulations.FindAsync("", Under(number) + Digest(unit, inForce), cancellation))?.Value;

    public Task AddSimulationAsync(int number, Simulated simulated, CancellationToken cancellation) =>
        _simulations.InsertAsync("", Under(number) + Digest(simulated.Unit, simulated.InForce), simulated, cancellation);

    /// <summary>In the order of their <see cref="Digest"/>.</summary>
    public async Task<IReadOnlyList<Simulated>> ListSimulationsAsync(
        int number, string? after, int limit, CancellationToken cancellation) =>
        Values(await _simulations.ListAsync("", Range(number, after), limit, cancellation));

    /// <summary>Deletes one page of the units and simulations that are no longer kept.</summary>
    public async Task PruneAsync(int newest, CancellationToken cancellation)
    {
        async Task Prune<T>(RecordKind<T> kind)
            where T : class
        {
            var old = await kind.ListAsync("", new KeyRange("", Under(newest - KeptInFull + 1)), 500, cancellation);
            await Parallel.ForEachAsync(old, cancellation, async (one, token) => await kind.DeleteAsync("", one.Key, null, token));
        }

        if (newest > KeptInFull)
        {
            await Prune(_units);
            await Prune(_simulations);
        }
    }

    public static string Digest(FittedUnit unit, ControlTuning inForce) =>
        Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(new { unit, inForce }, Json.Options)).AsSpan(0, 16));

    private static string KeyOf(int number) => (LastNumber - (long)number).ToString("D9", CultureInfo.InvariantCulture);

    private static string Under(int number) => number.ToString("D9", CultureInfo.InvariantCulture) + ':';

    private static KeyRange Range(int number, string? after) =>
        KeyRange.Prefix(Under(number)).After(after is null ? null : Under(number) + after);

    private static List<T> Values<T>(IEnumerable<Stored<T>> stored) => [.. stored.Select(one => one.Value)];
}
