using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Records;
using Reefer.Cloud.Storage.Tables.Rows;
using Reefer.Diagnostics.Health;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Storage.Tables.Indexes;

/// <summary>
/// Each unit's summary twice, by rising and by falling number, so that its neighbours on either side are one short range. Each is a
/// partition of its own: a whole fleet closes its blocks in the same quarter of an hour, and one owner may have half of it.
/// </summary>
internal sealed class SisterIndex(Table table)
{
    private const string Key = "summary";
    private static readonly bool[] Sides = [false, true];

    public async Task PutAsync(ContainerNumber container, UnitSummary summary, CancellationToken cancellation)
    {
        foreach (var rising in Sides)
        {
            var entry = new Entry(container.Value, summary);
            await table.PutAsync(Row.OfDocument(Partition(container, summary.IsChilled, rising), Key, entry), cancellation);
            await table.DeleteAsync(Partition(container, !summary.IsChilled, rising), Key, cancellation);
        }
    }

    /// <summary>Those below it and then those above, the nearest first.</summary>
    public async Task<List<(ContainerNumber Container, UnitSummary Summary)>> ListAsync(
        ContainerNumber container, bool chilled, CancellationToken cancellation)
    {
        var sides = await Task.WhenAll(Sides.Select(rising => table.ListAcrossAsync(
            KeyRange.Prefix(Prefix(container, chilled, rising)).After(Partition(container, chilled, rising)),
            SisterFindings.OnEachSide,
            cancellation)));
        var entries = sides.SelectMany(rows => rows).Select(row => row.Document<Entry>());
        return [.. entries.Select(entry => (ContainerNumber.Parse(entry.Container), entry.Summary))];
    }

    private static string Prefix(ContainerNumber container, bool chilled, bool rising) =>
        $"sister:{container.Value[..4]}:{(chilled ? 'c' : 'f')}{(rising ? 'r' : 'f')}:";

    private static string Partition(ContainerNumber container, bool chilled, bool rising) =>
        Prefix(container, chilled, rising) + (rising ? container.Value[4..] : Keys.Complement(container.Value[4..]));

    private sealed record Entry(string Container, UnitSummary Summary);
}
