using System.Security.Cryptography;
using Azure.Data.Tables;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Storage.Blocks;
using Reefer.Cloud.Storage.Tables.Rows;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Tables.Boxes;

/// <summary>
/// What a diagnosis writes, as steps that each leave the container whole. They are one transaction as a rule. A replay of months is
/// several, and one that is cut off is done again, because the backlog ends only with the last step.
/// </summary>
internal sealed class DiagnosisWrite(BoxTable boxes, ContainerNumber container, HeldHead held)
{
    // Of a transaction's 4 MiB, what is left after base 64 and the head.
    private const int MostBytes = 2_500_000;
    private const int ExpectedAtOnce = 32 * Series.BlockSamples;

    private readonly List<Step> _steps = [];

    private string Partition => container.Value;

    public static string CheckpointKey(DateTimeOffset through) => BoxTable.CheckpointPrefix + Keys.NewestFirst(through);

    public static DateTimeOffset CheckpointTime(string key) => Keys.ReadNewestFirst(key.AsSpan(BoxTable.CheckpointPrefix.Length));

    public async Task AddAsync(DiagnosisProgress progress, CancellationToken cancellation)
    {
        var after = progress.After ?? DateTimeOffset.MinValue;
        var tail = await TruncateExpectedAsync(after, cancellation);
        await RemoveDerivedAsync(after, progress, cancellation);
        foreach (var samples in progress.Expected.Chunk(ExpectedAtOnce))
        {
            List<TableTransactionAction> blocks = [];
            var longer = tail = boxes.Expected.Seal(container, [.. tail.Decode(), .. samples], tail.Sealed, blocks);
            _steps.Add(new(blocks, head => head with { Expected = longer }));
        }

        foreach (var (trip, settled) in progress.Trips.Where(one => one.Settled is not null))
        {
            AddDerived(Row.OfDocument(Partition, BoxTable.InferredPrefix + Keys.Time(settled!.Value), trip), settled.Value);
        }

        foreach (var (through, state) in progress.Checkpoints.Where(one => IsKept(one.Through, progress)))
        {
            AddDerived(Row.Of(Partition, CheckpointKey(through), state), through);
        }

        _steps.Add(new([], head => head with { UnderWay = progress.Trips.LastOrDefault(one => one.Settled is null)?.Trip }));
    }

    public void Add(Backlog backlog, DiagnosisResult result)
    {
        foreach (var alert in result.ChangedAlerts)
        {
            var row = Row.OfDocument(Partition, BoxTable.AlertPrefix + alert.Id, new StoredAlert(alert, alert.Withdrawn));
            var isOpen = alert.IsOpen();
            _steps.Add(new([row.Put()], head => isOpen && head.OpenAlerts.Contains(alert.Id) ? head : head with
            {
                OpenAlerts = isOpen ? [.. head.OpenAlerts, alert.Id] : [.. head.OpenAlerts.Where(id => id != alert.Id)],
                UnfiledAlerts = [.. head.UnfiledAlerts, alert.Id],
            }));
        }

        var (saved, inspection) = (result.Saved, result.Inspection);
        List<TableTransactionAction> writes =
        [
            Row.OfDocument(Partition, BoxTable.ResultKey, new Concluded(result.Findings, inspection)).Put(),
            StateRow.Of(Partition, saved).Put(),
        ];
        var summary = result.Summary is null ? null : Row.OfDocument(Partition, BoxTable.SummaryKey, result.Summary);
        var hash = summary is null ? held.Head.SummaryHash : Convert.ToHexStringLower(SHA256.HashData(summary.Bytes()), 0, 10);
        writes.AddRange(hash == held.Head.SummaryHash ? [] : [summary!.Put()]);
        _steps.Add(new(writes, head => head with
        {
            Arrivals = [.. head.Arrivals.Where(arrival => arrival.Number > backlog.LastArrival)],
            ReviewsDone = Math.Max(head.ReviewsDone, backlog.LastReview),
            DiagnosedThrough = saved.Through,
            Faults = result.Faults,
            Conditions = result.Conditions,
            Verdict = inspection.Verdict,
            Expires = inspection.Expires,
            MarkedExpired = head.MarkedExpired && head.Expires == inspection.Expires,
            SummaryHash = hash,
        }));
    }

    /// <exception cref="DiagnosisConflictException">Another diagnosis has written since <paramref name="revision"/>.</exception>
    public async Task<Head> CommitAsync(BoxWriter writer, long revision, CancellationToken cancellation)
    {
        var last = held.Head;
        foreach (var (index, steps) in Transactions().Index())
        {
            await writer.UpdateAsync(container, index == 0 ? held : null, (head, writes) =>
            {
                // A transaction may name a row only once.
                writes.AddRange(steps.SelectMany(step => step.Writes).Reverse().DistinctBy(write => write.Entity.RowKey));
                last = steps.Aggregate(head with { Revision = head.Revision + 1 }, (changed, step) => step.Change(changed));
                return head.Revision == revision + index ? Task.FromResult(last) : throw new DiagnosisConflictException(container);
            }, Unfiled.All, cancellation);
        }

        return last;
    }

    // As on SQLite: one a day for two days, then one in 4 days, and from 12 days on one in 16.
    private static bool IsKept(DateTimeOffset through, DiagnosisProgress progress)
    {
        var day = through.ToUnixTimeSeconds() / 86_400;
        var age = progress.Checkpoints is [.., var newest] ? (newest.Through.ToUnixTimeSeconds() / 86_400) - day : 0;
        return age < 2 || day % (age < 12 ? 4 : 16) == 0;
    }

    private IEnumerable<List<Step>> Transactions()
    {
        List<Step> steps = [];
        var (rows, bytes) = (1, 0);
        foreach (var step in _steps)
        {
            var size = step.Writes.Sum(write => ((TableEntity)write.Entity).Size());
            if (rows + step.Writes.Count > Table.MostInTransaction || bytes + size > MostBytes)
            {
                yield return steps;
                (steps, rows, bytes) = ([], 1, 0);
            }

            steps.Add(step);
            (rows, bytes) = (rows + step.Writes.Count, bytes + size);
        }

        yield return steps;
    }

    private void AddDerived(TableEntity row, DateTimeOffset time) =>
        _steps.Add(new([row.Put()], head => head.DerivedThrough >= time ? head : head with { DerivedThrough = time }));

    // From the back, and the block that holds the cut last, together with the tail that takes what stays of it.
    private async Task<Tail> TruncateExpectedAsync(DateTimeOffset after, CancellationToken cancellation)
    {
        var tail = held.Head.Expected;
        var later = boxes.Expected.From(after).After(boxes.Expected.Key(after));
        var keys = after < tail.Sealed ? await boxes.Table.ListKeysAsync(Partition, later, int.MaxValue, cancellation) : [];
        var cut = keys is [var key, ..] ? await boxes.Table.FindAsync(Partition, key, cancellation) : null;
        Sample[] kept = [.. (cut is null ? tail.Decode() : BlockCodec.Decode(cut.Bytes())).Where(sample => sample.Time <= after)];
        foreach (var gone in keys.Skip(1).Reverse())
        {
            _steps.Add(new([Row.Delete(Partition, gone)], head => head with { Expected = tail with { Block = null } }));
        }

        var sealedThrough = !(after < tail.Sealed) ? tail.Sealed : kept is [var first, ..] ? first.Time.AddMilliseconds(-1) : after;
        var shorter = new Tail(kept is [] ? null : BlockCodec.Encode(kept), sealedThrough);
        _steps.Add(new(cut is null ? [] : [Row.Delete(Partition, cut.RowKey)], head => head with { Expected = shorter }));
        return shorter;
    }

    private async Task RemoveDerivedAsync(DateTimeOffset after, DiagnosisProgress progress, CancellationToken cancellation)
    {
        var goesBack = after < held.Head.DerivedThrough;
        List<string> gone = [];
        if (goesBack)
        {
            var trips = KeyRange.Prefix(BoxTable.InferredPrefix).After(BoxTable.InferredPrefix + Keys.Time(after));
            gone.AddRange(await boxes.Table.ListKeysAsync(Partition, trips, int.MaxValue, cancellation));
        }

        if (goesBack || progress.Checkpoints.Count > 0)
        {
            var all = await boxes.Table.ListKeysAsync(Partition, KeyRange.Prefix(BoxTable.CheckpointPrefix), int.MaxValue, cancellation);
            gone.AddRange(all.Where(key => CheckpointTime(key) > after || !IsKept(CheckpointTime(key), progress)));
        }

        _steps.AddRange(gone.Select(key => new Step([Row.Delete(Partition, key)], head => head)));
        _steps.Add(new([], head => goesBack ? head with { DerivedThrough = after } : head));
    }

    private sealed record Step(List<TableTransactionAction> Writes, Func<Head, Head> Change);
}

internal sealed record Concluded(IReadOnlyList<Finding> Findings, Inspection Inspection);
