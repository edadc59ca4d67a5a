using Azure;
using Azure.Data.Tables;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Storage.Tables.Rows;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Tables.Boxes;

/// <summary>All that is known of a container, in a partition of its own. These are the keys of its rows.</summary>
internal sealed class BoxTable(Table table)
{
    public const string HeadKey = "head", ResultKey = "result", StateKey = "state", SummaryKey = "summary", DesiredKey = "desired";
    public const string AlertPrefix = "a:", CheckpointPrefix = "c:", EventPrefix = "e:", InferredPrefix = "i:", TripPrefix = "t:";

    public Table Table => table;

    public Series Samples { get; } = new(table, "s:");

    public Series Expected { get; } = new(table, "x:");

    public async Task<Head?> FindAsync(ContainerNumber container, CancellationToken cancellation) =>
        (await ReadAsync(container, cancellation))?.Head;

    public async Task<HeldHead?> ReadAsync(ContainerNumber container, CancellationToken cancellation) =>
        await table.FindAsync(container.Value, HeadKey, cancellation) is { } row ? new(row.Document<Head>(), row.ETag) : null;

    public async Task<T?> FindAsync<T>(ContainerNumber container, string key, CancellationToken cancellation)
        where T : class => (await table.FindAsync(container.Value, key, cancellation))?.Document<T>();

    /// <summary>Writes a head, with a note of the indexes that it leaves behind, and other rows with it.</summary>
    /// <returns>Null if the head is no longer <paramref name="held"/>.</returns>
    public async Task<HeldHead?> TryCommitAsync(
        ContainerNumber container, HeldHead? held, Head head, IEnumerable<TableTransactionAction> writes, CancellationToken cancellation)
    {
        var behind = Behind(held?.Head, head);
        head = head with { Unfiled = head.Unfiled | behind, Filings = head.Filings + ((behind & ~Unfiled.Review) == 0 ? 0 : 1) };
        var guard = Row.OfDocument(container.Value, HeadKey, head).InPlaceOf(held?.Tag);
        return await table.TryCommitAsync([guard, .. writes], cancellation) is { } tag ? new(head, tag) : null;
    }

    private static Unfiled Behind(Head? before, Head after)
    {
        static Unfiled If(bool condition, Unfiled index) => condition ? index : Unfiled.None;

        var isNew = before is null;
        before ??= new();
        return If(isNew || before.Standing() != after.Standing(), Unfiled.Standing)
            | If(Enum.GetValues<Lapse>().Any(lapse => before.Due(lapse) is null && after.Due(lapse) is not null), Unfiled.Lapses)
            | If(after.UnfiledAlerts.Count > before.UnfiledAlerts.Count, Unfiled.Alerts)
            | If(before.SummaryHash != after.SummaryHash, Unfiled.Summary)
            | If(before.ReviewDue() != after.ReviewDue(), Unfiled.Review);
    }
}

internal sealed record HeldHead(Head Head, ETag Tag);
