using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Fleet;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Storage.Tables.Boxes;
using Reefer.Cloud.Storage.Tables.Rows;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Tables.Indexes;

/// <summary>
/// When each container is to be looked at next. A batch does not move its entry: whoever finds an entry due, and the container not
/// lapsed, moves it on. So watching a container costs three requests in three hours, however often it sends.
/// </summary>
internal sealed class DueIndex(Table table)
{
    private const string Reviews = "reviews";

    public Task PutLapsesAsync(ContainerNumber container, Head head, CancellationToken cancellation) =>
        Task.WhenAll(Enum.GetValues<Lapse>().Select(lapse => PutAsync(lapse, container, head.Due(lapse), cancellation)));

    /// <summary>The entries that were due before <paramref name="now"/>, oldest first.</summary>
    public async Task<List<Entry>> ListAsync(Lapse lapse, DateTimeOffset now, int limit, CancellationToken cancellation)
    {
        var rows = await table.ListAcrossAsync(new(Prefix(lapse), Prefix(lapse) + Keys.Time(now)), limit, cancellation);
        return [.. rows.Select(row => new Entry(lapse, row.PartitionKey, ContainerNumber.Parse(row.RowKey)))];
    }

    /// <param name="due">Null removes the entry.</param>
    public async Task MoveAsync(Entry entry, DateTimeOffset? due, CancellationToken cancellation)
    {
        await PutAsync(entry.Lapse, entry.Container, due, cancellation);
        await table.DeleteAsync(entry.Partition, entry.Container.Value, cancellation);
    }

    /// <param name="asked">Zero when none is due.</param>
    public Task PutReviewAsync(ContainerNumber container, long asked, CancellationToken cancellation) => asked > 0
        ? table.PutAsync(Row.OfDocument(Reviews, container.Value, asked), cancellation)
        : table.DeleteAsync(Reviews, container.Value, cancellation);

    public async Task<IReadOnlyList<Review>> ListReviewsAsync(CancellationToken cancellation)
    {
        var rows = await table.ListAsync(Reviews, KeyRange.All, int.MaxValue, cancellation);
        return [.. rows.Select(row => new Review(ContainerNumber.Parse(row.RowKey), row.Document<long>()))];
    }

    private static string Prefix(Lapse lapse) => lapse == Lapse.Silence ? "silence:" : "expiry:";

    private Task PutAsync(Lapse lapse, ContainerNumber container, DateTimeOffset? due, CancellationToken cancellation) =>
        due is { } time ? table.PutAsync(Row.Of(Prefix(lapse) + Keys.Time(time), container.Value), cancellation) : Task.CompletedTask;

    internal sealed record Entry(Lapse Lapse, string Partition, ContainerNumber Container);
}
