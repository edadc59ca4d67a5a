using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Storage.Tables.Boxes;
using Reefer.Cloud.Storage.Tables.Indexes;
using Reefer.Cloud.Storage.Tables.Rows;
using Reefer.Diagnostics.Findings;
using Reefer.Diagnostics.Health;
using Reefer.Diagnostics.Inspections;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Tables;

internal sealed class DiagnosisTable(BoxTable boxes, BoxWriter writer, FleetIndex fleet, DueIndex due, SisterIndex sisters)
    : IDiagnosisStore
{
    public async Task<Backlog?> FindBacklogAsync(ContainerNumber container, CancellationToken cancellation)
    {
        // A diagnosis that was cut off after its commit is repeated only as far as this, so its indexes must follow here.
        var head = await boxes.FindAsync(container, cancellation);
        return BacklogOf(head is { Unfiled: not Unfiled.None } ? await writer.UpdateAsync(container, same => same, cancellation) : head);
    }

    /// <summary>The whole fleet, at a request for each thousand. A list of those behind would cost two more for every batch.</summary>
    public async Task<IReadOnlyList<ContainerNumber>> ListBehindAsync(CancellationToken cancellation) =>
        await fleet.RangeAsync(KeyRange.All, int.MaxValue, cancellation);

    public Task<IReadOnlyList<Review>> ListReviewsAsync(CancellationToken cancellation) => due.ListReviewsAsync(cancellation);

    public Task AskReviewAsync(ContainerNumber container, CancellationToken cancellation) =>
        writer.UpdateAsync(container, head => head.WithReviewAsked(), cancellation);

    public async Task<IReadOnlyList<UnitSummary>> ReadSistersAsync(
        ContainerNumber container, bool chilled, CancellationToken cancellation) =>
        [.. (await sisters.ListAsync(container, chilled, cancellation)).Select(sister => sister.Summary)];

    public async Task<SavedDiagnosis?> FindStateBeforeAsync(ContainerNumber container, DateTimeOffset time, CancellationToken cancellation)
    {
        if (await boxes.Table.FindAsync(container.Value, BoxTable.StateKey, cancellation) is { } row
            && StateRow.Read(row) is var newest && newest.Through < time)
        {
            return newest;
        }

        var before = KeyRange.Prefix(BoxTable.CheckpointPrefix).After(DiagnosisWrite.CheckpointKey(time));
        return await boxes.Table.ListAsync(container.Value, before, 1, cancellation) is [var checkpoint]
            ? new(DiagnosisWrite.CheckpointTime(checkpoint.RowKey), checkpoint.Bytes())
            : null;
    }

    public async Task<Backlog> SaveProgressAsync(
        ContainerNumber container, Backlog backlog, DiagnosisProgress progress, CancellationToken cancellation)
    {
        var write = new DiagnosisWrite(boxes, container, await HeadAsync(container, backlog, cancellation));
        await write.AddAsync(progress, cancellation);
        return backlog with { Revision = (await write.CommitAsync(writer, backlog.Revision, cancellation)).Revision };
    }

    public async Task<IReadOnlyList<ContainerNumber>> CompleteAsync(
        ContainerNumber container, Backlog backlog, DiagnosisProgress progress, DiagnosisResult result, CancellationToken cancellation)
    {
        var held = await HeadAsync(container, backlog, cancellation);
        var write = new DiagnosisWrite(boxes, container, held);
        await write.AddAsync(progress, cancellation);
        write.Add(backlog, result);
        var head = await write.CommitAsync(writer, backlog.Revision, cancellation);
        var told =
            head.SummaryHash == held.Head.SummaryHash ? [] : await sisters.ListAsync(container, result.Summary!.IsChilled, cancellation);
        return [.. told.Select(sister => sister.Container), .. BacklogOf(head) is null ? [] : new[] { container }];
    }

    public async Task<IReadOnlyList<Finding>> ReadFindingsAsync(ContainerNumber container, CancellationToken cancellation) =>
        (await boxes.FindAsync<Concluded>(container, BoxTable.ResultKey, cancellation))?.Findings ?? [];

    public async Task<Inspection?> FindInspectionAsync(ContainerNumber container, CancellationToken cancellation) =>
        (await boxes.FindAsync<Concluded>(container, BoxTable.ResultKey, cancellation))?.Inspection;

    public async Task<IReadOnlyList<Sample>> ReadExpectedAsync(
        ContainerNumber container, TimeRange range, int limit, CancellationToken cancellation) =>
        await boxes.FindAsync(container, cancellation) is { } head
            ? await boxes.Expected.ReadAsync(container, head.Expected, range, limit, cancellation)
            : [];

    private static Backlog? BacklogOf(Head? head) => head is { Newest: { } newest } && (head.Arrivals.Count > 0 || head.ReviewDue() > 0)
        ? new(
            head.Arrivals is [var first, ..] ? first.Earliest : newest.AddMilliseconds(1),
            newest,
            head.DiagnosedThrough,
            head.SampleCount,
            head.ReviewDue(),
            head.Revision)
        : null;

    private async Task<HeldHead> HeadAsync(ContainerNumber container, Backlog backlog, CancellationToken cancellation) =>
        await boxes.ReadAsync(container, cancellation) is { } held && held.Head.Revision == backlog.Revision
            ? held
            : throw new DiagnosisConflictException(container);
}
