using System.IO.Compression;
using System.Text.Json;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Core.Ingest;
using Reefer.Cloud.Core.Records;
using Reefer.Telemetry;
using Reefer.Telemetry.Samples;

namespace Reefer.Cloud.Core.Retention;

/// <summary>What retention leaves of a container's past: a record for each day, and one that says how far those reach.</summary>
internal sealed class RollUps(IRecordStore records)
{
    private const int DaysAtOnce = 32;

    private readonly RecordKind<Cut> _cuts = new(records, "retention-cut");
    private readonly RecordKind<PackedDay> _days = new(records, "roll-up");

    /// <summary>Null while the container has all its samples.</summary>
    public async Task<Cut?> FindCutAsync(ContainerNumber container, CancellationToken cancellation) =>
        (await _cuts.FindAsync("", container.Value, cancellation))?.Value;

    /// <summary>A cut only moves forward.</summary>
    public Task AdvanceAsync(ContainerNumber container, Cut cut, CancellationToken cancellation) =>
        _cuts.UpdateAsync("", container.Value, held => held?.Before >= cut.Before ? null : cut, cancellation);

    /// <summary>The first record of a day stays. Its writer saw the whole day, which a second one, after the deletion, might not.</summary>
    public Task AddAsync(ContainerNumber container, DateTimeOffset day, IReadOnlyList<RolledHour> hours, CancellationToken cancellation)
    {
        using var packed = new MemoryStream();
        using (var brotli = new BrotliStream(packed, CompressionLevel.Optimal))
        {
            brotli.Write(JsonSerializer.SerializeToUtf8Bytes(hours, Json.Options));
        }

        return _days.InsertAsync(container.Value, RecordKey.OldestFirst(day), new PackedDay(packed.ToArray()), cancellation);
    }

    /// <summary>The hours that begin within the range, oldest first.</summary>
    public IAsyncEnumerable<RolledHour> ReadAsync(ContainerNumber container, TimeRange range, CancellationToken cancellation)
    {
        var days = KeyRange.Through(range.To) with { From = RecordKey.OldestFirst(Cut.DayOf(range.From)) };
        return _days.ReadAllAsync(container.Value, days, cancellation, DaysAtOnce)
            .SelectMany(Unpack).Where(hour => hour.Time >= range.From && hour.Time <= range.To);
    }

    private static RolledHour[] Unpack(Stored<PackedDay> day)
    {
        using var brotli = new BrotliStream(new MemoryStream(day.Value.Hours), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<RolledHour[]>(brotli, Json.Options)!;
    }

    /// <param name="Hours">JSON, in Brotli.</param>
    private sealed record PackedDay(byte[] Hours);
}

/// <summary>Where a container's roll-ups end and its samples begin.</summary>
/// <param name="Before">A midnight in UTC.</param>
/// <param name="Twin">The twin as it was then. No replay can begin earlier.</param>
internal sealed record Cut(DateTimeOffset Before, SavedDiagnosis Twin)
{
    public static DateTimeOffset DayOf(DateTimeOffset time) => new(time.UtcDateTime.Date, TimeSpan.Zero);
}
