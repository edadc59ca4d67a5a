using System.Diagnostics.Metrics;
using Reefer.Cloud.Core.Diagnoses;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Models.Profiles;
using Reefer.Telemetry.Samples;

namespace Reefer.Bench.Fleet;

/// <summary>What a sample costs in the database file. The fleet sends the agent's batches, and each is diagnosed.</summary>
internal static class DiskStudy
{
    private const int Containers = 12, Days = 8, Batch = 15;
    private const double MostBytes = 40;

    public static void Run() => Scratch.Run(async folder =>
    {
        var end = new DateTimeOffset(2026, 3, 20, 12, 0, 0, TimeSpan.Zero);
        var voyages = Enumerable.Range(0, Containers).AsParallel().AsOrdered()
            .Select(seed => ModelUnit.Sail(seed, end, TimeSpan.FromDays(Days))).ToArray();
        var data = DataFolder.Open(folder);
        await using (var store = new SqliteStore(data))
        {
            using var meter = new Meter("Bench");
            var twins = new DiagnosisHandler(store, UnitProfile.StarCool, new(store, TimeProvider.System), new(meter));
            await Scratch.ForEachAsync(Containers, async (index, cancellation) =>
            {
                foreach (var batch in voyages[index].Chunk(Batch))
                {
                    await store.Samples.AddAsync(ModelUnit.Number(index), batch, cancellation);
                    await twins.CatchUpAsync(ModelUnit.Number(index), cancellation);
                }
            });
        }

        double samples = voyages.Sum(voyage => voyage.Length), whole = new FileInfo(data.DatabaseFile).Length / samples;
        var channels = ChannelInfo.All.Count(info => voyages[0][^1][info.Channel] is not null);
        using var connection = new Connection(data.DatabaseFile);
        string Share(string table)
        {
            var before = connection.Number("PRAGMA freelist_count");
            connection.Execute($"DROP TABLE {table}");
            return $"{(connection.Number("PRAGMA freelist_count") - before) * connection.Number("PRAGMA page_size") / samples:F1}";
        }

        Console.WriteLine($"{Containers} containers for {Days} days, at one sample of {channels} channels a minute. Bytes a sample:");
        Table.Head("Samples", "What the twin expected", "Checkpoints", "Whole file", "Target");
        Table.Row(Share("samples"), Share("expected"), Share("checkpoints"), $"{whole:F1}", Table.Verdict(whole < MostBytes));
    });
}
